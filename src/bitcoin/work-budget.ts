// One budget bounds a review. The readers, the hashes, key derivation and signature checks draw on it themselves, so no
// rule can forget to. It counts work and not time, so a file gets the same answer on every machine.
import { TapstackError } from '../base/errors.js';

/** What each kind of work costs, in about the nanoseconds that it takes on the machine of docs/performance.md. */
const prices = {
  /** A byte that goes through SHA-256. */
  byte: 1,
  /** A turn of a loop that does little. */
  step: 100,
  /** A small piece of a file that is read or hashed. This price also bounds the memory that the pieces fill. */
  item: 3_000,
  key: 700_000,
  signature: 2_000_000,
} as const;

export type Work = keyof typeof prices;

/** How much work may prove nothing. */
const MOST_UNPROVEN = 8e9;
/** How much there may be in all. A transaction that fills a block needs less. */
const MOST_IN_ALL = 120e9;

type Budget = { unproven: number; inAll: number; readonly paidFor: Set<string> };

// A review is synchronous, so there is never more than one.
let current: Budget | undefined;

/** Runs synchronous `work` on a full budget, or on the one that is already open. It throws once that is spent. */
export function withinBudget<Result>(work: () => Result): Result {
  if (current) return work();
  current = { unproven: 0, inAll: 0, paidFor: new Set() };
  try {
    return work();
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
export function drawOnce(id: string, work: Work, count = 1): void {
  if (!current || current.paidFor.has(id)) return;
  current.paidFor.add(id);
  draw(work, count);
}

/** Pays for work that signing will do after the review, so that signing is never refused halfway. */
export function reserve(work: Work, count = 1): void {
  if (!current) return;
  current.inAll += prices[work] * count;
  if (current.unproven <= MOST_UNPROVEN && current.inAll <= MOST_IN_ALL) return;
  throw new TapstackError(
    'bad-input',
    'The PSBT would take too much work to check, which is far more than a normal transaction needs.',
    'Make it again in your wallet. If it is a very large payment, split it.',
  );
}

/** Notes that work has proven a coin's owner or a signature. Such work is all that an honest, large PSBT needs. */
export function credit(work: Work, count = 1): void {
  if (current) current.unproven = Math.max(0, current.unproven - prices[work] * count);
}
