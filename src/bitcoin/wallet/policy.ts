import { FIRST_TIME_LOCK } from '../psbt/fields.js';

/** The hashes whose secret a miniscript can ask for, and their lengths in bytes. */
export const hashBytes = { sha256: 32, hash256: 32, ripemd160: 20, hash160: 20 } as const;

export type HashName = keyof typeof hashBytes;

/** `older` counts from a coin's confirmation (BIP-68), and `after` is a height or a date (BIP-65). */
export type Timelock = { readonly kind: 'older' | 'after'; readonly value: number };

export type Threshold = { readonly kind: 'threshold'; readonly required: number; readonly of: readonly Policy[] };

/** What it takes to spend, without the details of the script. `key` is a place in the descriptor's list of keys. */
export type Policy =
  | { readonly kind: 'key'; readonly key: number }
  | { readonly kind: 'secret'; readonly hash: HashName; readonly digest: string }
  | Timelock
  | Threshold;

/** The fields of a transaction that timelocks test, for one input. */
export type Timing = { readonly version: number; readonly locktime: number; readonly sequence: number };

/** What goes into an input's witness. Its keys and their signatures are in the descriptor's order. */
export type Holdings = {
  readonly keys: readonly Uint8Array[];
  readonly signatures: readonly (Uint8Array | undefined)[];
  readonly secretOf: (hash: HashName, digest: string) => Uint8Array | undefined;
  readonly timing: Timing;
};

/** Which conditions a spend can meet. */
export type Means = {
  readonly hasSignature: (key: number) => boolean;
  readonly hasSecret: (hash: HashName, digest: string) => boolean;
  readonly meets: (lock: Timelock) => boolean;
};

/** The conditions that a spend would use, and those of them that are not met yet. */
export type Plan = { readonly uses: readonly Policy[]; readonly lacks: readonly Policy[] };

/** In `older`, this bit makes the unit 512 seconds in place of a block. */
export const SEQUENCE_IN_TIME = 0x40_0000;
export const SEQUENCE_VALUE = 0xffff;
const SEQUENCE_DISABLED = 0x8000_0000;
const FINAL_SEQUENCE = 0xffff_ffff;

export const always: Threshold = { kind: 'threshold', required: 0, of: [] };
export const never: Threshold = { kind: 'threshold', required: 1, of: [] };

export const allOf = (parts: readonly Policy[]): Policy => threshold(parts.length, parts);
export const anyOf = (parts: readonly Policy[]): Policy => threshold(1, parts);

/** `required` of the parts, in its simplest form. */
export function threshold(required: number, parts: readonly Policy[]): Policy {
  const open = parts.filter((part) => part !== always && part !== never);
  const left = required - parts.filter((part) => part === always).length;
  if (left <= 0) return always;
  if (left > open.length) return never;
  if (open.length === 1) return open[0] as Policy;
  if (left === open.length) {
    const of = open.flatMap(conditionsOf);
    return { kind: 'threshold', required: of.length, of };
  }
  return { kind: 'threshold', required: left, of: left === 1 ? open.flatMap(choicesOf) : open };
}

/** The parts that must all be met. */
export function conditionsOf(policy: Policy): readonly Policy[] {
  return policy.kind === 'threshold' && policy.required === policy.of.length ? policy.of : [policy];
}

function choicesOf(policy: Policy): readonly Policy[] {
  return policy.kind === 'threshold' && policy.required === 1 ? policy.of : [policy];
}

export function isTimelock(policy: Policy): policy is Timelock {
  return policy.kind === 'older' || policy.kind === 'after';
}

export function isInTime({ kind, value }: Timelock): boolean {
  return kind === 'older' ? (value & SEQUENCE_IN_TIME) !== 0 : value >= FIRST_TIME_LOCK;
}

/** The separate ways in which coins can be spent. Those that need no waiting come first. */
export function waysOf(policy: Policy): Policy[] {
  const choices = choicesOf(policy).flatMap(stagesOf);
  const keys = choices.filter(({ kind }) => kind === 'key');
  const ways = [...(keys.length > 0 ? [anyOf(keys)] : []), ...choices.filter(({ kind }) => kind !== 'key')];
  const wait = (way: Policy): number =>
    Math.max(
      0,
      ...conditionsOf(way)
        .filter(isTimelock)
        .map(({ value }) => value),
    );
  return ways.sort((a, b) => wait(a) - wait(b));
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

export function meansOf({ signatures, secretOf, timing }: Holdings): Means {
  return {
    hasSignature: (key) => signatures[key] !== undefined,
    hasSecret: (hash, digest) => secretOf(hash, digest) !== undefined,
    meets: (lock) => meetsTimelock(timing, lock),
  };
}

/** The plan that lacks the least, or `undefined` if the timelocks allow none. */
export function planFor(policy: Policy, means: Means): Plan | undefined {
  if (isTimelock(policy)) return means.meets(policy) ? { uses: [policy], lacks: [] } : undefined;
  if (policy.kind !== 'threshold') {
    const isMet = policy.kind === 'key' ? means.hasSignature(policy.key) : means.hasSecret(policy.hash, policy.digest);
    return { uses: [policy], lacks: isMet ? [] : [policy] };
  }
  const plans = policy.of.flatMap((part) => planFor(part, means) ?? []);
  if (plans.length < policy.required) return undefined;
  const best = plans.sort(byEffort).slice(0, policy.required);
  return { uses: best.flatMap(({ uses }) => uses), lacks: best.flatMap(({ lacks }) => lacks) };
}

/** Orders plans by what they lack, and then by how many signatures they take. */
export function byEffort(a: Plan, b: Plan): number {
  return a.lacks.length - b.lacks.length || keysIn(a.uses).length - keysIn(b.uses).length;
}

/** Every key that the policies name. */
export function keysIn(policies: readonly Policy[]): number[] {
  return policies.flatMap((part) =>
    part.kind === 'key' ? [part.key] : part.kind === 'threshold' ? keysIn(part.of) : [],
  );
}

/** What is left of a policy once all that is met, and all that cannot be met, is taken out. */
export function remainderOf(policy: Policy, means: Means): Policy {
  if (policy.kind === 'threshold') {
    return threshold(
      policy.required,
      policy.of.map((part) => remainderOf(part, means)),
    );
  }
  const plan = planFor(policy, means);
  return plan ? (plan.lacks[0] ?? always) : never;
}

/** Whether coins can ever be spent with no signature at all. */
export function needsNoSignature(policy: Policy): boolean {
  return remainderOf(policy, { hasSignature: () => false, hasSecret: () => true, meets: () => true }) === always;
}

/** Whether a transaction's fields pass a timelock. Only a node knows whether that time has come. */
export function meetsTimelock({ version, locktime, sequence }: Timing, lock: Timelock): boolean {
  const isSameUnit = (value: number): boolean => isInTime({ kind: lock.kind, value }) === isInTime(lock);
  if (lock.kind === 'after') return sequence !== FINAL_SEQUENCE && isSameUnit(locktime) && locktime >= lock.value;
  const isInForce = version >= 2 && sequence < SEQUENCE_DISABLED;
  return isInForce && isSameUnit(sequence) && (sequence & SEQUENCE_VALUE) >= (lock.value & SEQUENCE_VALUE);
}
