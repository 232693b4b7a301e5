import type { Clock } from '../../base/clock.js';
import { assertPositive } from './animation-spec.js';

type Subscription = { readonly onFrame: (timeMs: number) => void };

/** Ticks every animation from one timer, which runs only while something subscribes. */
export class FrameClock {
  /** The source of time beneath the frames. */
  readonly clock: Clock;
  /** The time between frames. */
  readonly frameMs: number;
  readonly #subscriptions = new Set<Subscription>();
  #cancelTimer: (() => void) | undefined;

  constructor(clock: Clock, frameMs = 33) {
    assertPositive('frameMs', frameMs);
    this.clock = clock;
    this.frameMs = frameMs;
  }

  /** Whether a frame is due. */
  get isRunning(): boolean {
    return this.#cancelTimer !== undefined;
  }

  /** The time in milliseconds. */
  now(): number {
    return this.clock.now();
  }

  /** Calls `onFrame` on each frame from the next one, until the returned function is called. */
  subscribe(onFrame: (timeMs: number) => void): () => void {
    const subscription = { onFrame };
    this.#subscriptions.add(subscription);
    if (!this.isRunning) this.#schedule();
    return () => {
      this.#subscriptions.delete(subscription);
      if (this.#subscriptions.size > 0) return;
      this.#cancelTimer?.();
      this.#cancelTimer = undefined;
    };
  }

  #schedule(): void {
    this.#cancelTimer = this.clock.after(this.frameMs, () => this.#tick());
  }

  #tick(): void {
    // Scheduled first, so that a slow or throwing subscriber neither stretches nor stops the beat.
    this.#schedule();
    const timeMs = this.now();
    for (const subscription of [...this.#subscriptions]) {
      if (this.#subscriptions.has(subscription)) subscription.onFrame(timeMs);
    }
  }
}
