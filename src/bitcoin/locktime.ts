// Timelocks: those that a script asks for, and those that a transaction sets.
import { counted, formatCount } from './amount.js';
import { FIRST_TIME_LOCK } from './psbt/fields.js';

/** `older` counts from a coin's confirmation (BIP-68), and `after` is a height or a date (BIP-65). */
export type Timelock = { readonly kind: 'older' | 'after'; readonly value: number };

/** The fields of a transaction that timelocks test, for one input. */
export type Timing = { readonly version: number; readonly locktime: number; readonly sequence: number };

/** How old a coin must be before the transaction can be mined (BIP-68). */
export type RelativeTimelock = { readonly unit: 'blocks' | 'seconds'; readonly count: number };

/** In a sequence, this bit makes the unit 512 seconds in place of a block. */
export const SEQUENCE_IN_TIME = 0x40_0000;
export const SEQUENCE_VALUE = 0xffff;
const SEQUENCE_DISABLED = 0x8000_0000;
const FINAL_SEQUENCE = 0xffff_ffff;
const SEQUENCE_UNIT_SECONDS = 512;
const BLOCK_SECONDS = 600;

export function isInTime({ kind, value }: Timelock): boolean {
  return kind === 'older' ? (value & SEQUENCE_IN_TIME) !== 0 : value >= FIRST_TIME_LOCK;
}

/** The wait that a sequence, or the number in `older()`, stands for. */
export function decodeSequence(sequence: number): RelativeTimelock {
  const count = sequence & SEQUENCE_VALUE;
  return sequence & SEQUENCE_IN_TIME
    ? { unit: 'seconds', count: count * SEQUENCE_UNIT_SECONDS }
    : { unit: 'blocks', count };
}

/** The wait that the network enforces on an input, if there is any. */
export function relativeTimelockOf({ version, sequence }: Omit<Timing, 'locktime'>): RelativeTimelock | undefined {
  const wait = decodeSequence(sequence);
  // Nodes read the version without a sign.
  return version >>> 0 >= 2 && sequence < SEQUENCE_DISABLED && wait.count > 0 ? wait : undefined;
}

/** Whether a transaction's fields pass a script's timelock. Only a node knows whether that time has come. */
export function meetsTimelock(timing: Timing, lock: Timelock): boolean {
  if (lock.kind === 'older') {
    const [set, asked] = [relativeTimelockOf(timing), decodeSequence(lock.value)];
    return set?.unit === asked.unit && set.count >= asked.count;
  }
  const { locktime, sequence } = timing;
  const isSameUnit = isInTime({ kind: 'after', value: locktime }) === isInTime(lock);
  return sequence !== FINAL_SEQUENCE && isSameUnit && locktime >= lock.value;
}

/** A script's timelock in words, such as `about 1 day after a coin arrives (144 blocks)`. */
export function describeTimelock(lock: Timelock): string {
  if (lock.kind === 'older') return describeWait(decodeSequence(lock.value), 'a coin');
  return `after ${isInTime(lock) ? formatTime(lock.value) : `block ${formatCount(lock.value)}`}`;
}

export function describeWait({ unit, count }: RelativeTimelock, coin: string): string {
  if (unit === 'seconds') return `about ${describeSpan(count)} after ${coin} arrives`;
  return `about ${describeSpan(count * BLOCK_SECONDS)} after ${coin} arrives (${counted(count, 'block')})`;
}

type Locks = {
  readonly locktime: number;
  readonly locktimeEnforced: boolean;
  readonly inputs: readonly { readonly relativeTimelock: RelativeTimelock | null }[];
};

/** All that holds a reviewed transaction back, such as `after block 800000`. Of many waits it gives the longest. */
export function describeLocktime({ locktime, locktimeEnforced, inputs }: Locks): string {
  const moment = locktime < FIRST_TIME_LOCK ? `block ${locktime}` : formatTime(locktime);
  const absolute = locktime > 0 && (locktimeEnforced ? `after ${moment}` : `${moment}, but not in force`);
  const waits = inputs.flatMap(({ relativeTimelock: wait }, index) => (wait ? [{ wait, index }] : []));
  const [longest] = waits.toSorted((a, b) => secondsOf(b.wait) - secondsOf(a.wait));
  const relative = longest && describeWait(longest.wait, `the coin of input ${longest.index + 1}`);
  const others = waits.length > 1 ? `, the longest of ${formatCount(waits.length)} waits` : '';
  return [absolute, relative && relative + others].filter(Boolean).join('; and ') || 'none';
}

/** A Unix time, such as `2030-01-01 00:00:00 UTC`. */
function formatTime(seconds: number): string {
  return `${new Date(seconds * 1000).toISOString().slice(0, 19).replace('T', ' ')} UTC`;
}

function secondsOf({ unit, count }: RelativeTimelock): number {
  return unit === 'seconds' ? count : count * BLOCK_SECONDS;
}

function describeSpan(seconds: number): string {
  const hours = seconds / 3600;
  if (hours < 2) return counted(Math.round(seconds / 60), 'minute');
  return hours < 72 && hours % 24 !== 0 ? counted(Math.round(hours), 'hour') : counted(Math.round(hours / 24), 'day');
}
