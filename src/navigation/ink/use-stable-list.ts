import { useRef } from 'react';

/** The same array as at the last render for as long as its items are the same, so that a list may be written inline. */
export function useStableList<T>(list: readonly T[]): readonly T[] {
  const kept = useRef(list);
  const isSame =
    list === kept.current ||
    (list.length === kept.current.length && list.every((item, at) => item === kept.current[at]));
  if (!isSame) kept.current = list;
  return kept.current;
}
