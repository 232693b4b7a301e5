/** The source of time. Everything that waits takes one, so that tests can step it by hand. */
export type Clock = {
  /** Milliseconds since some fixed moment. */
  now(): number;
  /** Calls `callback` once after `delayMs`, unless the returned function is called first. */
  after(delayMs: number, callback: () => void): () => void;
};

/** Real time. */
export const systemClock: Clock = {
  now: (): number => performance.now(),
  after(delayMs: number, callback: () => void): () => void {
    const timer = setTimeout(callback, delayMs);
    return () => clearTimeout(timer);
  },
};

/** Blocks this thread, for the few waits in code that cannot be asynchronous. */
export function pause(ms: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
}
