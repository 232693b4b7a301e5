// One budget bounds a review. The readers, the hashes, key derivation and signature checks draw on it themselves, so no
// rule can forget to. It counts work and not time, so a file gets the same answer on every machine.
import { toHex } from '../base/bytes.js';
import { TapstackError } from '../base/errors.js';

/** What each kind of work costs, in about the nanoseconds that it takes on the machine of docs/performance.md. */
const prices = {
  /** A byte that goes through SHA-256. */
  byte: 1,
  /** A turn of a loop that does little. */
  step: 100,
  /** A small piece of a file that is read or hashed. This price also bounds the memory that the pieces fill. */
  item: 3_000,
  key: 1_000_000,
  signature: 2_000_000,
  /** The witness of one miniscript spending path, in the largest thresh() that is read. */
  witness: 500_000_000,
} as const;

export type Work = keyof typeof prices;

/** How much work may prove nothing. */
const MOST_UNPROVEN = 6e9;
/** How much there may be in all. A transaction that fills a block needs less. */
const MOST_IN_ALL = 150e9;

type Budget = {
  unproven: number;
  inAll: number;
  /** Once set it stays set, so that code which catches the error gains nothing. */
  refusal?: TapstackError;
  readonly paidOnce: Set<string>;
  /** The keys that were derived and not yet credited. */
  readonly derived: Set<string>;
};

// A review is synchronous, so there is never more than one.
let current: Budget | undefined;

/** Runs synchronous `work` on a full budget, or on the one that is already open. It throws once that is spent. */
export function withinBudget<Result>(work: () => Result): Result {
  if (current) return work();
  const budget: Budget = { unproven: 0, inAll: 0, paidOnce: new Set(), derived: new Set() };
  current = budget;
  try {
    const result = work();
    if (budget.refusal) throw budget.refusal;
    return result;
  } catch (thrown) {
    throw budget.refusal ?? thrown;
  } finally {
    current = undefined;
  }
}

/** Pays for work before it is done. Outside {@link withinBudget}, work is free. */
export function draw(work: Work, count = 1): void {
  if (!current) return;
  current.unproven += prices[work] * count;
  reserve(work, count);
}

/** Pays for work whose result is cached, so that the answer does not depend on what an earlier review left there. */
export function drawOnce(id: string, work: Work): void {
  if (!current || current.paidOnce.has(id)) return;
  current.paidOnce.add(id);
  draw(work);
}

/** Pays for work that signing will do after the review, so that it is never refused once a card has signed. */
export function reserve(work: Work, count = 1): void {
  if (!current) return;
  current.inAll += prices[work] * count;
  checkRoomFor(work, 0);
}

/** Throws now if drawing for this work would, so that none of it is done in vain. */
export function checkRoomFor(work: Work, count: number): void {
  if (!current) return;
  const cost = prices[work] * count;
  if (current.unproven + cost > MOST_UNPROVEN || current.inAll + cost > MOST_IN_ALL) {
    current.refusal ??= new TapstackError(
      'bad-input',
      'The PSBT would take too much work to check, far more than a normal transaction needs.',
      'Make it again in your wallet. If it is a very large payment, split it.',
    );
  }
  if (current.refusal) throw current.refusal;
}

// An honest PSBT can be large only in keys that are its own and in signatures that verify, so those are credited.

/** Notes a key that was paid for, which {@link creditKeys} may give back. */
export function noteDerived(publicKey: Uint8Array): void {
  current?.derived.add(toHex(publicKey));
}

/** Gives back what deriving these keys cost. Naming a key again, or one that was never derived, earns nothing. */
export function creditKeys(publicKeys: readonly Uint8Array[]): void {
  for (const key of publicKeys) if (current?.derived.delete(toHex(key))) current.unproven -= prices.key;
}

/** Gives back what a signature cost that has just verified. */
export function creditSignature(count = 1): void {
  if (current) current.unproven -= prices.signature * count;
}
