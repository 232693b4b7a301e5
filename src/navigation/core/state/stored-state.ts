import type { Clock } from '../../../base/clock.js';
import type { NavigationStorage } from './navigation-storage.js';
import { SavedState } from './saved-state.js';

/** Changes within this time are saved together. */
const SAVE_DELAY_MS = 100;

/** A tree of saved state that is loaded from storage, and written back soon after each change. */
export class StoredState {
  readonly state: SavedState;
  #storage: NavigationStorage | undefined;
  #cancelSave: (() => void) | undefined;

  constructor(storage: NavigationStorage | undefined, clock: Clock, isFresh: boolean) {
    // Loaded even when fresh, so that storage notices a damaged or newer file.
    const saved = storage?.load();
    this.#storage = storage;
    this.state = new SavedState(isFresh ? undefined : saved, () => {
      if (this.#storage) this.#cancelSave ??= clock.after(SAVE_DELAY_MS, this.#flush);
    });
  }

  /** Saves what is waiting when the process exits or the returned function is called. */
  flushOnExit(): () => void {
    if (this.#storage) process.on('exit', this.#flush);
    return () => {
      process.off('exit', this.#flush);
      this.#flush();
    };
  }

  /** Saves nothing more, not even what is waiting. */
  abandon(): void {
    this.#storage = undefined;
  }

  readonly #flush = (): void => {
    if (!this.#cancelSave) return;
    this.#cancelSave();
    this.#cancelSave = undefined;
    this.#storage?.save(this.state.toJSON() ?? {});
  };
}
