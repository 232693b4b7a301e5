import { Observable } from '../../../base/observable.js';
import { guardsOf } from './leave-guards.js';
import { assertKeyList, type NavKey } from './nav-key.js';

/** Options of a `BackStack`. */
export type BackStackOptions<Key extends NavKey> = {
  /** Tells it apart from other stacks of the same screen in saved state. Default `main`. */
  readonly id?: string;
  /** Sees each new list of keys first; if it throws, the stack stays as it was. */
  beforeChange?(keys: readonly Key[]): void;
};

/**
 * The keys that a stack takes. A `Key` that TypeScript inferred from the first keys sets no limit on later ones.
 * `Inferred` is `never` where `Key` was written out, and then this is only `Key`.
 */
type Accepted<Key, Inferred extends string> = Key | Record<Inferred, NavKey>[Inferred];

/** What back does on a stack's last key, when the display has other entries beneath it. Without one it does nothing. */
export const backFromRoot = new WeakMap<object, () => void>();

/**
 * A list of keys, bottom to top, that can be changed and watched. It takes any key, unless you name its `Key` type.
 * TypeScript types `top` and `keys` from the first keys, so write `new BackStack<NavKey>([Home()])` to read other keys
 * back.
 */
export class BackStack<Key extends NavKey = NavKey, Inferred extends string = never> {
  /** Its name in saved state. */
  readonly id: string;
  readonly #keys: Observable<readonly Key[]>;
  readonly #options: BackStackOptions<Key>;

  constructor(keys: readonly Key[] | readonly (Key & NavKey<Inferred>)[], options: BackStackOptions<Key> = {}) {
    assertKeyList(keys);
    this.id = options.id ?? 'main';
    this.#keys = new Observable<readonly Key[]>(keys);
    this.#options = options;
    if (keys.length === 0) mayBeEmptied(this);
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
  push(...keys: readonly Accepted<Key, Inferred>[]): void {
    this.replace([...this.keys, ...keys]);
  }

  /** Removes the top key and returns it. It returns `undefined` if a leave guard holds the move back. */
  pop(): Key | undefined {
    const { top, keys } = this;
    const isGuarded = top !== undefined && guardsOf(this).isGuarded(top);
    this.replace(keys.slice(0, -1));
    return isGuarded && this.keys[keys.length - 1] === top ? undefined : top;
  }

  /** Swaps in other keys as one change. Entries whose keys stay keep their state. Leave guards are asked first. */
  replace(
    keys: readonly Accepted<Key, Inferred>[],
    { ignoreGuards = false }: { readonly ignoreGuards?: boolean } = {},
  ): void {
    assertKeyList(keys);
    const next = keys as readonly Key[];
    const change = (): void => {
      this.#options.beforeChange?.(next);
      this.#keys.set(next);
    };
    if (ignoreGuards) change();
    else guardsOf(this).attempt(next, change);
  }
}

/** A stack that starts empty, such as one for dialogs over every tab, has no root for back to preserve. */
export function mayBeEmptied(stack: Pick<BackStack, 'pop'>): void {
  backFromRoot.set(stack, () => stack.pop());
}
