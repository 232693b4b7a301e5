import {
  type Context,
  createContext,
  useCallback,
  useContext,
  useInsertionEffect,
  useLayoutEffect,
  useRef,
} from 'react';
import { Observable } from '../../../base/observable.js';
import { useLatest, useObservable } from '../../../terminal/across-renders.js';
import { origins } from '../../core/entries/entry-origin.js';
import { isAtLeast, type LifecycleState } from '../../core/entries/lifecycle.js';
import type { NavEntry } from '../../core/entries/nav-entry.js';
import { isSameKey } from '../../core/keys/nav-key.js';

export const EntryContext: Context<NavEntry | undefined> = createContext<NavEntry | undefined>(undefined);
export const LifecycleContext: Context<Observable<LifecycleState>> = createContext(
  new Observable<LifecycleState>('resumed'),
);

/** An entry, and the way to keep it mounted until the returned function is called. */
export type EnclosingEntry = { readonly entry: NavEntry; keep(entry: NavEntry): () => void };

/** The entries that a component is in, innermost first. There is more than one where displays are nested. */
export const EnclosingEntriesContext: Context<readonly EnclosingEntry[]> = createContext<readonly EnclosingEntry[]>([]);

/** The entry that this component is in. */
export function useNavEntry(): NavEntry {
  const entry = useContext(EntryContext);
  if (!entry) throw new Error('useNavEntry() was called outside the content of an entry.');
  return entry;
}

/** The lifecycle state of the entry that this component is in; `resumed` outside any entry. */
export function useLifecycleState(): LifecycleState {
  return useObservable(useContext(LifecycleContext));
}

/** Runs `effect` each time the entry reaches a state, and the function that it returns when the entry drops below it. */
export function useLifecycleEffect(state: LifecycleState, effect: () => (() => void) | undefined): void {
  const lifecycle = useContext(LifecycleContext);
  const latest = useLatest(effect);
  useLayoutEffect(() => {
    let running: { readonly stop: (() => void) | undefined } | undefined;
    const follow = (isWanted: boolean): void => {
      if (isWanted) running ??= { stop: latest.current() };
      else {
        running?.stop?.();
        running = undefined;
      }
    };
    const update = (): void => follow(isAtLeast(lifecycle.get(), state));
    const unsubscribe = lifecycle.subscribe(update);
    update();
    return () => {
      unsubscribe();
      follow(false);
    };
  }, [lifecycle, state, latest]);
}

/** Navigation 3's `dropUnlessResumed`. It gives a function that runs `action`, but only while this screen is `resumed`. */
export function useDropUnlessResumed<Args extends unknown[]>(
  action: (...args: Args) => unknown,
): (...args: Args) => void {
  const lifecycle = useContext(LifecycleContext);
  const latest = useLatest({ action, entry: useContext(EntryContext) });
  const isMounted = useRef(true);
  useInsertionEffect(() => {
    isMounted.current = true;
    return () => {
      isMounted.current = false;
    };
  }, []);
  return useCallback(
    (...args) => {
      const { action: run, entry } = latest.current;
      if (isMounted.current && lifecycle.get() === 'resumed' && !(entry && hasMoved(entry))) run(...args);
    },
    [lifecycle, latest],
  );
}

/** Whether the entry's stack has changed since it was drawn. The lifecycle follows only at the next render. */
function hasMoved(entry: NavEntry): boolean {
  const { stack, siblings } = origins.get(entry) ?? {};
  if (!stack || !siblings) return false;
  const drawn = siblings().findLast((other) => origins.get(other)?.stack === stack);
  return !drawn || !stack.top || !isSameKey(drawn.key, stack.top);
}
