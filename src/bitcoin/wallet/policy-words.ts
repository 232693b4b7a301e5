import { describeTimelock } from '../locktime.js';
import { allOf, always, conditionsOf, isTimelock, type Policy, type Threshold } from './policy.js';
import { spendingPathsOf } from './spending-path.js';
import type { WalletDescriptor } from './wallet-descriptor.js';

/** The letter of each of a descriptor's keys. An xpub that appears twice has one letter, since it has one holder. */
export function keyLetters({ keys }: Pick<WalletDescriptor, 'keys'>): string[] {
  const xpubs = keys.map(({ publicKey, extended }) => `${publicKey} ${extended?.chainCode}`);
  const holders = [...new Set(xpubs)];
  return xpubs.map((xpub) => {
    const place = holders.indexOf(xpub);
    return String.fromCharCode(65 + (place % 26)) + (place < 26 ? '' : Math.floor(place / 26) + 1);
  });
}

/** Who can spend, and when: `2 of these 3 keys; or, about 1 day after a coin arrives (144 blocks), key B alone`. */
export function describePolicy(descriptor: WalletDescriptor): string {
  const letters = keyLetters(descriptor);
  return spendingPathsOf(descriptor.policy)
    .map(
      (path, at) =>
        (at === 0 ? '' : conditionsOf(path).some(isTimelock) ? '; or, ' : '; or ') +
        describeSpendingPath(path, letters),
    )
    .join('');
}

/** One spending path: its wait, and then who must sign. */
export function describeSpendingPath(path: Policy, letters: readonly string[]): string {
  const conditions = conditionsOf(path);
  const rest = allOf(conditions.filter((part) => !isTimelock(part)));
  const waits = conditions.filter(isTimelock).map(describeTimelock).join(' and ');
  return [waits, describeSigners(rest, letters)].filter(Boolean).join(', ');
}

function describeSigners(policy: Policy, letters: readonly string[]): string {
  if (policy === always) return 'anyone, with no signature';
  if (policy.kind === 'key') return `key ${letters[policy.key]} alone`;
  const named = policy.kind === 'threshold' ? lettersIn(policy, letters) : undefined;
  const total = new Set(letters).size;
  if (policy.kind !== 'threshold' || named?.length !== total || new Set(named).size !== total) {
    return describeCondition(policy, letters);
  }
  if (policy.required < total) return `${policy.required} of these ${total} keys`;
  return total === 2 ? 'both keys' : `all ${total} keys`;
}

/** Any part of a policy, such as `1 of keys B and C`. */
export function describeCondition(policy: Policy, letters: readonly string[]): string {
  if (isTimelock(policy)) return describeTimelock(policy);
  if (policy.kind === 'key') return `key ${letters[policy.key]}`;
  if (policy.kind === 'secret') return `the secret of the hash ${policy.digest.slice(0, 8)}…`;
  const { required, of } = policy;
  const named = lettersIn(policy, letters);
  if (named) return describeKeys(required, named);
  const parts = of.map((part) => {
    const words = describeCondition(part, letters);
    return part.kind === 'threshold' ? `(${words})` : words;
  });
  if (required === of.length) return listOf(parts, 'and');
  return required === 1 ? listOf(parts, 'or') : `${required} of these: ${listOf(parts, 'and')}`;
}

// A holder who stands twice in one threshold needs fewer others than its numbers suggest.
function describeKeys(required: number, named: readonly string[]): string {
  const holders = [...new Set(named)];
  if (holders.length === 1) return `key ${holders[0]}`;
  if (required === named.length) return `keys ${listOf(holders, 'and')}`;
  const weighted = holders.map((letter) => {
    const times = named.filter((other) => other === letter).length;
    return times > 1 && required > 1 ? `${letter} (which counts as ${times})` : letter;
  });
  return `${required} of keys ${listOf(weighted, 'and')}`;
}

/** The letters of a threshold that holds nothing but keys. */
function lettersIn({ of }: Threshold, letters: readonly string[]): string[] | undefined {
  const named = of.flatMap((part) => (part.kind === 'key' ? (letters[part.key] ?? []) : []));
  return named.length === of.length ? named : undefined;
}

function listOf(items: readonly string[], word: string): string {
  return `${items.slice(0, -1).join(', ')} ${word} ${items.at(-1)}`;
}
