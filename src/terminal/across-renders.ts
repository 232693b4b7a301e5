// Hooks that tie a component to what outlives one render.
import { type RefObject, useInsertionEffect, useRef, useSyncExternalStore } from 'react';
import type { Observable } from '../base/observable.js';

/** A ref to the last committed value, current before any layout effect runs. */
export function useLatest<T>(value: T): Readonly<RefObject<T>> {
  const ref = useRef(value);
  useInsertionEffect(() => {
    ref.current = value;
  });
  return ref;
}

/** The same array as at the last render for as long as its items are the same, so that a list may be written inline. */
export function useStableList<T>(list: readonly T[]): readonly T[] {
  const kept = useRef(list);
  const isSame =
    list === kept.current ||
    (list.length === kept.current.length && list.every((item, at) => item === kept.current[at]));
  if (!isSame) kept.current = list;
  return kept.current;
}

/** The current value of an observable; the component renders again when it changes. */
export function useObservable<T>(observable: Pick<Observable<T>, 'get' | 'subscribe'>): T {
  return useSyncExternalStore(observable.subscribe, observable.get);
}

/** Runs once, just after the component is really gone. Strict Mode and Suspense re-run other effects, but not this one. */
export function useOnUnmount(dispose: () => unknown): void {
  const latest = useLatest(dispose);
  useInsertionEffect(() => () => queueMicrotask(() => void latest.current()), [latest]);
}
