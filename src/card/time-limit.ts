import type { Clock } from '../base/clock.js';

const lastStretchMs = 100;

/**
 * Calls `onExpired` after `limitMs`, unless the returned function is called first. A second, short timer follows the
 * first. So a process that is resumed after Ctrl+Z reads any waiting answer before it gives up.
 */
export function timeLimit(clock: Clock, limitMs: number, onExpired: () => void): () => void {
  let cancel = clock.after(limitMs - lastStretchMs, () => {
    cancel = clock.after(lastStretchMs, onExpired);
  });
  return () => cancel();
}
