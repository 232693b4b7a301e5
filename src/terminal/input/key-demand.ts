import { Observable } from '../../base/observable.js';

/** Whether anything wants the keyboard. In plain Ink, a program in which nothing does is free to end. */
export class KeyDemand {
  readonly exists = new Observable(false);
  #rawModeUsers = 0;
  #isLasting = false;

  /** Counts the users of raw mode, such as `useInput` and `useFocus`, as Ink does. */
  countRawMode(isRaw: boolean): void {
    this.#rawModeUsers = Math.max(0, this.#rawModeUsers + (isRaw ? 1 : -1));
    this.exists.set(this.#isLasting || this.#rawModeUsers > 0);
  }

  /** Makes the demand last, so that going back to a screen without keys does not end the app. */
  keep(): void {
    this.#isLasting = true;
    this.exists.set(true);
  }
}
