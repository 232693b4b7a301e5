import type { Clock } from '../../../base/clock.js';
import type { Json } from '../json.js';
import type { NavigationStorage } from './navigation-storage.js';
import { SavedState } from './saved-state.js';
import { WayBack } from './way-back.js';

/** Changes within this time are saved together. */
const SAVE_DELAY_MS = 100;
/** The value that tells the next start that this run ended in an error. */
const FAILED = 'tapstack:failed';
/** An app that pushes a key as it starts could undo each step back, so after this many it starts fresh. */
const MAX_STEPS_BACK = 50;

/** One try at showing the saved place. */
export type Attempt = { readonly number: number; readonly state: SavedState; readonly wayBack: WayBack };

/** A tree of saved state that is loaded from storage, and written back soon after each change. */
export class StoredState {
  attempt: Attempt;
  readonly #clock: Clock;
  readonly #loaded: Json | undefined;
  #storage: NavigationStorage | undefined;
  #lastSaved: Json | undefined;
  #cancelSave: (() => void) | undefined;
  /** Whether the last run failed, and this one has something restored left to give up. */
  #mayRetry: boolean;
  /** Whether what was loaded must be set aside before the next save. */
  #hasLostPlace = false;
  #isStarting = true;
  #sawUncaughtError = false;

  constructor(storage: NavigationStorage | undefined, clock: Clock, isFresh: boolean) {
    // Loaded even when fresh, so that storage notices a damaged or newer file.
    const saved = new SavedState(storage?.load());
    this.#mayRetry = !isFresh && saved.get(FAILED) === true;
    saved.set(FAILED, undefined);
    this.#loaded = this.#lastSaved = saved.toJSON();
    this.#storage = storage;
    this.#clock = clock;
    this.attempt = { number: 0, state: this.#stateFrom(isFresh ? undefined : this.#loaded), wayBack: new WayBack() };
  }

  /** Saves what is waiting when the process exits or the returned function is called. */
  flushOnExit(): (hasFailed: boolean) => void {
    const onExit = (code: number): void => this.#close(code !== 0);
    const onUncaught = (): void => {
      this.#sawUncaughtError = true;
    };
    if (this.#storage) process.on('exit', onExit).on('uncaughtExceptionMonitor', onUncaught);
    return (hasFailed) => {
      process.off('exit', onExit).off('uncaughtExceptionMonitor', onUncaught);
      this.#close(hasFailed);
    };
  }

  /** From the user's first key on, an error is no longer blamed on what was restored. */
  noteInput(): void {
    this.#isStarting = this.#mayRetry = false;
    this.attempt.wayBack.forget();
  }

  /**
   * Hears that the tree threw. If the last run failed too, it gives an attempt from one step further back. Otherwise
   * the error must be reported: nothing more is saved, not even what is waiting, and the next start is warned.
   */
  recover(): Attempt | undefined {
    const { number, state, wayBack } = this.attempt;
    if (!this.#mayRetry) {
      this.#giveUp();
      return undefined;
    }
    const step = number < MAX_STEPS_BACK ? wayBack.nextStep : undefined;
    this.#hasLostPlace ||= number === 0;
    this.#mayRetry = step !== undefined;
    step?.();
    this.attempt = { number: number + 1, state: step ? state : this.#stateFrom(undefined), wayBack: new WayBack() };
    return this.attempt;
  }

  #giveUp(): void {
    // If the app cannot start from anywhere, the place is not to blame.
    const kept = new SavedState(this.#isStarting && this.attempt.number > 0 ? this.#loaded : this.#lastSaved);
    if (kept.toJSON() !== undefined) {
      kept.set(FAILED, true);
      this.#storage?.save(kept.toJSON() ?? {});
    }
    this.#storage = undefined;
  }

  /** An error outside React, as from a promise in an effect, cannot be caught. So the step back is taken beforehand. */
  #close(hasFailed: boolean): void {
    const step = hasFailed && this.#sawUncaughtError && this.#isStarting ? this.attempt.wayBack.nextStep : undefined;
    this.#hasLostPlace ||= step !== undefined;
    this.#sawUncaughtError = false;
    step?.();
    this.#flush();
  }

  #stateFrom(saved: Json | undefined): SavedState {
    return new SavedState(saved, () => {
      if (this.#storage) this.#cancelSave ??= this.#clock.after(SAVE_DELAY_MS, this.#flush);
    });
  }

  readonly #flush = (): void => {
    if (!this.#cancelSave) return;
    this.#cancelSave();
    this.#cancelSave = undefined;
    if (this.#hasLostPlace && this.#loaded !== undefined) this.#storage?.setAside?.(this.#loaded);
    this.#hasLostPlace = false;
    this.#lastSaved = this.attempt.state.toJSON();
    this.#storage?.save(this.#lastSaved ?? {});
  };
}
