import { useInsertionEffect } from 'react';
import { useLatest } from './use-latest.js';

/** Runs once, just after the component is really gone. Strict Mode and Suspense re-run other effects, but not this one. */
export function useOnUnmount(dispose: () => unknown): void {
  const latest = useLatest(dispose);
  useInsertionEffect(() => () => queueMicrotask(() => void latest.current()), [latest]);
}
