import type { Clock } from '../base/clock.js';

const lastStretchMs = 100;

/**
 * Calls `onExpired` after `limitMs`, unless the returned function is called first. It runs in two stretches, so that
 * a process resumed after Ctrl+Z reads the answer that came meanwhile before it gives up.
 */
export function timeLimit(clock: Clock, limitMs: number, onExpired: () => void): () => void {
  let cancel = clock.after(limitMs - lastStretchMs, () => {
    cancel = clock.after(lastStretchMs, onExpired);
  });
  return () => cancel();
}
