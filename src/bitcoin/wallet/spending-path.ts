// Which of a policy's spending paths an input takes. The review and the finalizer both ask `planSpend`.
import { isInTime, meetsTimelock, type Timelock, type Timing } from '../locktime.js';
import {
  allOf,
  always,
  anyOf,
  choicesOf,
  conditionsOf,
  type HashName,
  isTimelock,
  keysIn,
  never,
  type Policy,
  threshold,
} from './policy.js';

/** What an input has for its witness. Its keys and their signatures are in the descriptor's order. */
export type Satisfier = {
  readonly keys: readonly Uint8Array[];
  readonly signatures: readonly (Uint8Array | undefined)[];
  readonly secretOf: (hash: HashName, digest: string) => Uint8Array | undefined;
  readonly timing: Timing;
};

/** Which conditions a spend can meet. */
export type Assets = {
  readonly hasSignature: (key: number) => boolean;
  readonly hasSecret: (hash: HashName, digest: string) => boolean;
  readonly meets: (lock: Timelock) => boolean;
};

/** The conditions that a spend would use, and those of them that are not met yet. */
export type Plan = { readonly uses: readonly Policy[]; readonly lacks: readonly Policy[] };

export function assetsOf({ signatures, secretOf, timing }: Satisfier): Assets {
  return {
    hasSignature: (key) => signatures[key] !== undefined,
    hasSecret: (hash, digest) => secretOf(hash, digest) !== undefined,
    meets: (lock) => meetsTimelock(timing, lock),
  };
}

/** The separate paths by which coins can be spent. Those that need no waiting come first. */
export function spendingPathsOf(policy: Policy): Policy[] {
  const choices = choicesOf(policy).flatMap(stagesOf);
  const keys = choices.filter(({ kind }) => kind === 'key');
  const paths = [...(keys.length > 0 ? [anyOf(keys)] : []), ...choices.filter(({ kind }) => kind !== 'key')];
  const wait = (path: Policy): number =>
    Math.max(
      0,
      ...conditionsOf(path)
        .filter(isTimelock)
        .map(({ value }) => value),
    );
  return paths.sort((a, b) => wait(a) - wait(b));
}

// A threshold that counts timelocks among its parts needs one part fewer as each of them passes.
function stagesOf(policy: Policy): Policy[] {
  if (policy.kind !== 'threshold') return [policy];
  const locks = policy.of.filter(isTimelock).sort((a, b) => a.value - b.value);
  if (new Set(locks.map((lock) => `${lock.kind} ${isInTime(lock)}`)).size !== 1) return [policy];
  const others = policy.of.filter((part) => !isTimelock(part));
  return [always, ...locks]
    .slice(0, policy.required + 1)
    .map((lock, passed) => allOf([lock, threshold(policy.required - passed, others)]))
    .filter((stage) => stage !== never);
}

/**
 * The spending path that lacks the least, or `undefined` if the timelocks allow none. Of complete paths it is the one
 * with the fewest signatures, which is the cheapest. Of others it is the one that most have signed for.
 */
export function planSpend(policy: Policy, assets: Assets): (Plan & { readonly path: Policy }) | undefined {
  const open = spendingPathsOf(policy).flatMap((path) => {
    const plan = planFor(path, assets);
    return plan ? [{ ...plan, path }] : [];
  });
  const begun = ({ uses, lacks }: Plan): number => (lacks.length > 0 ? keysIn(uses).length - keysIn(lacks).length : 0);
  return open.sort((a, b) => a.lacks.length - b.lacks.length || begun(b) - begun(a) || byEffort(a, b))[0];
}

/** The plan for one path, or a part of one, that lacks the least. It is `undefined` if the timelocks allow none. */
export function planFor(policy: Policy, assets: Assets): Plan | undefined {
  if (isTimelock(policy)) return assets.meets(policy) ? { uses: [policy], lacks: [] } : undefined;
  if (policy.kind !== 'threshold') {
    const isMet =
      policy.kind === 'key' ? assets.hasSignature(policy.key) : assets.hasSecret(policy.hash, policy.digest);
    return { uses: [policy], lacks: isMet ? [] : [policy] };
  }
  const plans = policy.of.flatMap((part) => planFor(part, assets) ?? []);
  if (plans.length < policy.required) return undefined;
  const best = plans.sort(byEffort).slice(0, policy.required);
  return { uses: best.flatMap(({ uses }) => uses), lacks: best.flatMap(({ lacks }) => lacks) };
}

function byEffort(a: Plan, b: Plan): number {
  return a.lacks.length - b.lacks.length || keysIn(a.uses).length - keysIn(b.uses).length;
}

/** What is left of a policy once all that is met, and all that cannot be met, is taken out. */
export function remainderOf(policy: Policy, assets: Assets): Policy {
  if (policy.kind === 'threshold') {
    return threshold(
      policy.required,
      policy.of.map((part) => remainderOf(part, assets)),
    );
  }
  const plan = planFor(policy, assets);
  return plan ? (plan.lacks[0] ?? always) : never;
}

/** Whether coins can ever be spent with no signature at all. */
export function needsNoSignature(policy: Policy): boolean {
  return remainderOf(policy, { hasSignature: () => false, hasSecret: () => true, meets: () => true }) === always;
}
