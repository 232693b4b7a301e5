/** Counts the animations of one transition that are moving. */
export class RunCounter {
  #count = 0;
  readonly #listeners = new Set<() => void>();

  readonly isBusy = (): boolean => this.#count > 0;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  };

  /** Counts one run, until the returned function is called. */
  readonly begin = (): (() => void) => {
    this.#add(1);
    return () => this.#add(-1);
  };

  #add(change: number): void {
    this.#count += change;
    for (const listener of [...this.#listeners]) listener();
  }
}
