import { Observable } from '../../base/observable.js';

/** Counts the animations of one transition that are moving. */
export class RunCounter {
  readonly isBusy = new Observable(false);
  #count = 0;

  /** Counts one run, until the returned function is called. */
  readonly begin = (): (() => void) => {
    this.#add(1);
    return () => this.#add(-1);
  };

  #add(change: number): void {
    this.#count += change;
    this.isBusy.set(this.#count > 0);
  }
}
