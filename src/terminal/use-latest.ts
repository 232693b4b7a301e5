import { type RefObject, useInsertionEffect, useRef } from 'react';

/** A ref to the last committed value, current before any layout effect runs. */
export function useLatest<T>(value: T): Readonly<RefObject<T>> {
  const ref = useRef(value);
  useInsertionEffect(() => {
    ref.current = value;
  });
  return ref;
}
