import { counted, formatCount } from '../amount.js';
import { formatTime } from '../locktime.js';
import {
  allOf,
  always,
  conditionsOf,
  isInTime,
  isTimelock,
  type Policy,
  SEQUENCE_VALUE,
  type Threshold,
  type Timelock,
  waysOf,
} from './policy.js';
import type { WalletDescriptor } from './wallet-descriptor.js';

const BLOCK_SECONDS = 600;
const SEQUENCE_UNIT_SECONDS = 512;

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
  return waysOf(descriptor.policy)
    .map(
      (way, at) =>
        (at === 0 ? '' : conditionsOf(way).some(isTimelock) ? '; or, ' : '; or ') + describeWay(way, letters),
    )
    .join('');
}

/** One way of spending: its wait, and then who must sign. */
export function describeWay(way: Policy, letters: readonly string[]): string {
  const conditions = conditionsOf(way);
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

function describeTimelock(lock: Timelock): string {
  if (lock.kind === 'after')
    return `after ${isInTime(lock) ? formatTime(lock.value) : `block ${formatCount(lock.value)}`}`;
  const count = lock.value & SEQUENCE_VALUE;
  if (isInTime(lock)) return `about ${describeSpan(count * SEQUENCE_UNIT_SECONDS)} after a coin arrives`;
  return `about ${describeSpan(count * BLOCK_SECONDS)} after a coin arrives (${counted(count, 'block')})`;
}

function describeSpan(seconds: number): string {
  const hours = seconds / 3600;
  if (hours < 2) return counted(Math.round(seconds / 60), 'minute');
  return hours < 72 && hours % 24 !== 0 ? counted(Math.round(hours), 'hour') : counted(Math.round(hours / 24), 'day');
}

function listOf(items: readonly string[], word: string): string {
  return `${items.slice(0, -1).join(', ')} ${word} ${items.at(-1)}`;
}
