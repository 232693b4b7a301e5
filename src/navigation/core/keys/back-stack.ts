import { Observable } from '../../../base/observable.js';
import { keyId, type NavKey } from './nav-key.js';

/** Options of a `BackStack`. */
export type BackStackOptions<Key extends NavKey> = {
  /** Tells it apart from other stacks of the same screen in saved state. Default `main`. */
  readonly id?: string;
  /** Sees each new list of keys first; if it throws, the stack stays as it was. */
  beforeChange?(keys: readonly Key[]): void;
};

/** A list of keys, bottom to top, that can be changed and watched. */
export class BackStack<Key extends NavKey = NavKey> {
  readonly id: string;
  readonly #keys: Observable<readonly Key[]>;
  readonly #options: BackStackOptions<Key>;

  constructor(keys: readonly Key[], options: BackStackOptions<Key> = {}) {
    keys.forEach(keyId);
    this.id = options.id ?? 'main';
    this.#keys = new Observable(keys);
    this.#options = options;
  }

  /** The keys now. Each change makes a new array. */
  get keys(): readonly Key[] {
    return this.#keys.get();
  }

  get top(): Key | undefined {
    return this.keys.at(-1);
  }

  /** Calls `listener` after each change, until the returned function is called. */
  readonly subscribe = (listener: () => void): (() => void) => this.#keys.subscribe(listener);

  push(...keys: readonly Key[]): void {
    this.replace([...this.keys, ...keys]);
  }

  /** Removes the top key and returns it. */
  pop(): Key | undefined {
    const { top } = this;
    this.replace(this.keys.slice(0, -1));
    return top;
  }

  replace(keys: readonly Key[]): void {
    keys.forEach(keyId);
    this.#options.beforeChange?.(keys);
    this.#keys.set(keys);
  }
}
