import { messageOf, TapstackError } from '../../../base/errors.js';
import { Observable } from '../../../base/observable.js';
import type { Job, Progress } from '../../../operations/facade.js';
import type { TapRequest } from '../../services/services.js';

export type TapState = { readonly message: string; readonly progress?: Progress; readonly error?: TapstackError };

type TapEvents = {
  /** An attempt ended, however; the card may have changed. */
  onEnded(): void;
  /** The overlay's work is over. */
  onClose(): void;
};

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
    void this.#run();
  };

  readonly cancel = (): void => this.#attempt?.abort();

  async #run(): Promise<void> {
    this.#attempt = new AbortController();
    const { signal } = this.#attempt;
    const update = (changes: Partial<TapState>): void => this.state.set({ ...this.state.get(), ...changes });
    const job: Job = {
      signal,
      messages: {
        setMessage: (message) => update({ message }),
        appendMessage: (message) => update({ message: this.state.get().message + message }),
      },
      onProgress: (progress) => update({ progress }),
    };
    const outcome = await this.#request.run(job).catch(asTapstackError);
    this.#events.onEnded();
    const next = typeof outcome === 'function' ? outcome : this.#request.catch?.(outcome);
    // After a cancel this overlay is gone, and another may be open. But what was done at the last moment is still shown.
    if (next && !signal.aborted) this.#events.onClose();
    next?.();
    if (next || signal.aborted || typeof outcome === 'function') return;
    update({ error: outcome });
  }
}

function asTapstackError(thrown: unknown): TapstackError {
  return thrown instanceof TapstackError
    ? thrown
    : new TapstackError('internal', messageOf(thrown), 'This is a fault in tapstack.');
}
