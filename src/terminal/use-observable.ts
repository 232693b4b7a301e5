import { useSyncExternalStore } from 'react';
import type { Observable } from '../base/observable.js';

/** The current value of an observable; the component renders again when it changes. */
export function useObservable<T>(observable: Pick<Observable<T>, 'get' | 'subscribe'>): T {
  return useSyncExternalStore(observable.subscribe, observable.get);
}
