import { FIRST_TIME_LOCK } from './psbt/fields.js';
import type { Review } from './review/review.js';

/** A review's locktime in words, such as `after block 800000`. */
export function describeLocktime({
  locktime,
  locktimeEnforced,
}: Pick<Review, 'locktime' | 'locktimeEnforced'>): string {
  if (locktime === 0) return 'none';
  const time = `${new Date(locktime * 1000).toISOString().slice(0, 19).replace('T', ' ')} UTC`;
  const moment = locktime < FIRST_TIME_LOCK ? `block ${locktime}` : time;
  return locktimeEnforced ? `after ${moment}` : `${moment}, but not in force`;
}
