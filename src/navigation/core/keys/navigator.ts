import { Observable } from '../../../base/observable.js';
import type { BackStack } from './back-stack.js';
import { hierarchyOf, type KeyDefinition } from './define-key.js';
import { guardsOf } from './leave-guards.js';
import { isSameKey, type NavKey } from './nav-key.js';

/** The usual moves on a back stack. Its functions may be passed around on their own. */
export type Navigator = {
  /** Pushes a key. */
  navigateTo(key: NavKey): void;
  /** Replaces the top key. */
  popAndNavigate(key: NavKey): void;
  /** Makes a key the only one. */
  popAllAndNavigate(key: NavKey): void;
  /** Moves an equal key to the top, with its state, or pushes the key if there is none. */
  navigateOrBringToTop(key: NavKey): void;
  /** Goes to the top key's parent, wherever the user came from; without a parent, goes back. False at the root. */
  navigateUp(): boolean;
  /** Pops the top key. False only if it is the last, which it leaves in place. */
  goBack(): boolean;
  /** Pops the top key, which must be of this type, and gives the result to the `useResult` of the entry beneath. */
  popWithResult<Result>(type: KeyDefinition<NavKey, Result>, result: NoInfer<Result>): void;
};

/** A result on its way to the entry of `caller`, which may not be mounted yet. */
export type PendingResult = { readonly from: NavKey; readonly caller: NavKey; readonly result: unknown };

/** A navigator with what the hooks need of its insides. */
export type StackNavigator = { readonly navigator: Navigator; readonly pending: Observable<PendingResult | undefined> };

const navigators = new WeakMap<BackStack, StackNavigator>();

/** The navigator of a stack. It is the same object each time. */
export function navigatorFor(stack: BackStack): Navigator {
  return stackNavigator(stack).navigator;
}

export function stackNavigator(stack: BackStack): StackNavigator {
  const found = navigators.get(stack) ?? createNavigator(stack);
  navigators.set(stack, found);
  return found;
}

function createNavigator(stack: BackStack): StackNavigator {
  const pending = new Observable<PendingResult | undefined>(undefined);
  stack.subscribe(() => pending.set(undefined));
  const goBack = (): boolean => {
    if (stack.keys.length <= 1) return false;
    stack.pop();
    return true;
  };
  const navigator: Navigator = {
    goBack,
    navigateTo: (key) => stack.push(key),
    popAndNavigate: (key) => stack.replace([...stack.keys.slice(0, -1), key]),
    popAllAndNavigate: (key) => stack.replace([key]),
    navigateOrBringToTop(key: NavKey): void {
      const at = stack.keys.findLastIndex((other) => isSameKey(other, key));
      stack.replace([...stack.keys.filter((_other, index) => index !== at), key]);
    },
    navigateUp(): boolean {
      const above = stack.top ? hierarchyOf(stack.top).slice(0, -1) : [];
      const parent = above.at(-1);
      if (!parent) return goBack();
      const at = stack.keys.slice(0, -1).findLastIndex((key) => isSameKey(key, parent));
      stack.replace(at >= 0 ? stack.keys.slice(0, at + 1) : above);
      return true;
    },
    popWithResult(type: KeyDefinition, result: unknown): void {
      const [caller, from] = [stack.keys.at(-2), stack.top];
      if (!caller || from?.type !== type.type) {
        throw new Error(
          `No "${type.type}" is on top of a caller, so it cannot return a result. Was it popped already?`,
        );
      }
      const next = stack.keys.slice(0, -1);
      guardsOf(stack).attempt(next, () => {
        stack.replace(next);
        pending.set({ from, caller, result });
      });
    },
  };
  return { navigator, pending };
}
