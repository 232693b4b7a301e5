import { messageOf, TapstackError } from '../../../base/errors.js';
import { Observable } from '../../../base/observable.js';
import type { Job, Progress } from '../../../operations/job.js';
import type { TapRequest } from '../../shared/tap-request.js';

export type TapState = { readonly message: string; readonly progress?: Progress; readonly error?: TapstackError };

type TapEvents = {
  /** An attempt ended, however; the card may have changed. */
  onEnded(): void;
  /** The overlay's work is over: close it, then call `next`. */
  onClose(next: () => void): void;
};

const LIFTED = 'The card was lifted. Lay it down to carry on. ';

/** Runs a request, as often as the user tries again, and holds what the overlay shows of it. */
export class TapModel {
  readonly state = new Observable<TapState>({ message: '' });
  readonly #request: TapRequest;
  readonly #events: TapEvents;
  #attempt: AbortController | undefined;

  constructor(request: TapRequest, events: TapEvents) {
    this.#request = request;
    this.#events = events;
  }

  readonly start = (): void => {
    this.state.set({ message: '' });
    void this.#run('');
  };

  readonly cancel = (): void => this.#attempt?.abort();

  async #run(preface: string): Promise<void> {
    this.#attempt = new AbortController();
    const { signal } = this.#attempt;
    const update = (changes: Partial<TapState>): void => this.state.set({ ...this.state.get(), ...changes });
    let lead = preface;
    const job: Job = {
      signal,
      messages: {
        setMessage: (message) => update({ message: lead + message }),
        appendMessage: (message) => update({ message: this.state.get().message + message }),
      },
      onProgress(progress: Progress): void {
        lead = '';
        update({ progress });
      },
    };
    // A job that ends well just as it is cancelled has still been done, so its outcome is shown.
    const outcome = await this.#request.run(job).catch(asTapstackError);
    this.#events.onEnded();
    if (typeof outcome === 'function') return this.#events.onClose(outcome);
    const next = this.#request.catch?.(outcome);
    if (next) return this.#events.onClose(next);
    if (signal.aborted) return undefined;
    if (outcome.code === 'card-lifted' && this.#request.resumes?.()) return this.#run(LIFTED);
    return update({ error: outcome });
  }
}

function asTapstackError(thrown: unknown): TapstackError {
  return thrown instanceof TapstackError
    ? thrown
    : new TapstackError('internal', messageOf(thrown), 'This is a fault in tapstack.');
}
