import type { Clock } from '../base/clock.js';
import { TapstackError } from '../base/errors.js';

/** What an aborted signal fails with: its reason if that is one of our errors, otherwise `cancelled`. */
function abortError(signal: AbortSignal): TapstackError {
  return signal.reason instanceof TapstackError ? signal.reason : new TapstackError('cancelled', 'Cancelled.');
}

export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw abortError(signal);
}

/** Settles as `work` does, or fails as soon as `signal` aborts. */
export function unlessAborted<T>(work: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  if (!signal) return work;
  return new Promise((resolve, reject) => {
    const onAbort = (): void => reject(abortError(signal));
    signal.addEventListener('abort', onAbort, { once: true });
    work.then(resolve, reject).finally(() => signal.removeEventListener('abort', onAbort));
    if (signal.aborted) onAbort();
  });
}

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
