import type { Clock } from '../../base/clock.js';

/** Timers overflow past this, and fire at once. It is over 24 days. */
const longestTimerMs = 2 ** 31 - 1;

/** The end of a wait, which may be now or never. */
export class Deadline {
  passed: boolean;
  readonly cancel: () => void = () => {};

  constructor(clock: Clock, waitMs: number, onPassed: () => void) {
    this.passed = !(waitMs > 0);
    if (this.passed || waitMs > longestTimerMs) return;
    this.cancel = clock.after(waitMs, () => {
      this.passed = true;
      onPassed();
    });
  }
}
