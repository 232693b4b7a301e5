import { useLayoutEffect, useState, useSyncExternalStore } from 'react';
import { Animator } from './animator.js';

/** An animator that stops when the component unmounts, and its value. */
export function useAnimator<T>(initial: T): readonly [Animator<T>, T] {
  const [animator] = useState(() => new Animator(initial));
  useLayoutEffect(() => () => animator.stop(), [animator]);
  return [animator, useSyncExternalStore(animator.value.subscribe, animator.value.get)];
}
