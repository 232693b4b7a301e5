// How a transport waits for a card: until something changes, and no longer than its deadline.
import type { Clock } from '../../base/clock.js';
import { unlessAborted } from '../cancellation.js';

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

/** Lets a loop sleep until something has changed. A change that comes while it is awake is not lost. */
export class ChangeSignal {
  #changed = false;
  #wake: (() => void) | undefined;

  readonly notify = (): void => {
    this.#changed = true;
    this.#wake?.();
  };

  async next(signal?: AbortSignal): Promise<void> {
    if (!this.#changed)
      await unlessAborted(
        new Promise<void>((resolve) => {
          this.#wake = resolve;
        }),
        signal,
      );
    this.#changed = false;
  }
}
