import type { Clock } from './clock.js';

type Timer = { readonly dueAt: number; readonly callback: () => void };

/** A clock that moves only when told to. */
export class ManualClock implements Clock {
  #now = 0;
  readonly #timers = new Set<Timer>();

  /** How many timers are waiting. */
  get pending(): number {
    return this.#timers.size;
  }

  /** Milliseconds until the next timer fires, or `undefined` if none waits. */
  get nextDueIn(): number | undefined {
    const next = this.#next();
    return next && next.dueAt - this.#now;
  }

  now(): number {
    return this.#now;
  }

  after(delayMs: number, callback: () => void): () => void {
    const timer = { dueAt: this.#now + Math.max(0, delayMs), callback };
    this.#timers.add(timer);
    return () => void this.#timers.delete(timer);
  }

  /** Moves time on, firing each timer at its own moment. */
  advance(durationMs: number): void {
    const end = this.#now + durationMs;
    for (let timer = this.#next(); timer && timer.dueAt <= end; timer = this.#next()) {
      this.#timers.delete(timer);
      this.#now = timer.dueAt;
      timer.callback();
    }
    this.#now = end;
  }

  #next(): Timer | undefined {
    let first: Timer | undefined;
    for (const timer of this.#timers) if (!first || timer.dueAt < first.dueAt) first = timer;
    return first;
  }
}
