import { Observable } from '../../../base/observable.js';
import { assertKeyList, type NavKey } from './nav-key.js';

/** Options of a `BackStack`. */
export type BackStackOptions<Key extends NavKey> = {
  /** Tells it apart from other stacks of the same screen in saved state. Default `main`. */
  readonly id?: string;
  /** Sees each new list of keys first; if it throws, the stack stays as it was. */
  beforeChange?(keys: readonly Key[]): void;
};

/** A list of keys, bottom to top, that can be changed and watched. */
export class BackStack<Key extends NavKey = NavKey> {
  /** Its name in saved state. */
  readonly id: string;
  readonly #keys: Observable<readonly Key[]>;
  readonly #options: BackStackOptions<Key>;

  constructor(keys: readonly Key[], options: BackStackOptions<Key> = {}) {
    assertKeyList(keys);
    this.id = options.id ?? 'main';
    this.#keys = new Observable(keys);
    this.#options = options;
  }

  /** The keys now. Each change makes a new array. */
  get keys(): readonly Key[] {
    return this.#keys.get();
  }

  /** The last key. */
  get top(): Key | undefined {
    return this.keys.at(-1);
  }

  /** Calls `listener` after each change, until the returned function is called. */
  readonly subscribe = (listener: () => void): (() => void) => this.#keys.subscribe(listener);

  /** Adds keys on top. */
  push(...keys: readonly Key[]): void {
    this.replace([...this.keys, ...keys]);
  }

  /** Removes the top key and returns it. */
  pop(): Key | undefined {
    const { top } = this;
    this.replace(this.keys.slice(0, -1));
    return top;
  }

  /** Swaps in other keys as one change. Entries whose keys stay keep their state. */
  replace(keys: readonly Key[]): void {
    assertKeyList(keys);
    this.#options.beforeChange?.(keys);
    this.#keys.set(keys);
  }
}
