import { unlessAborted } from '../cancellation.js';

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
