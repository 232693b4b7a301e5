import { FIRST_TIME_LOCK } from './psbt/fields.js';

/** A review's locktime in words, such as `after block 800000`. */
export function describeLocktime(review: { readonly locktime: number; readonly locktimeEnforced: boolean }): string {
  const { locktime, locktimeEnforced } = review;
  if (locktime === 0) return 'none';
  const moment = locktime < FIRST_TIME_LOCK ? `block ${locktime}` : formatTime(locktime);
  return locktimeEnforced ? `after ${moment}` : `${moment}, but not in force`;
}

/** A Unix time, such as `2030-01-01 00:00:00 UTC`. */
export function formatTime(seconds: number): string {
  return `${new Date(seconds * 1000).toISOString().slice(0, 19).replace('T', ' ')} UTC`;
}
