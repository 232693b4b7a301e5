import { useLayoutEffect, useState, useSyncExternalStore } from 'react';
import type { FiniteAnimationSpec } from './animation-spec.js';
import { Animator } from './animator.js';
import { numberConverter, type TwoWayConverter } from './converters.js';
import { useFrameClock, useReducedMotion } from './frame-clock-context.js';
import { spring } from './spring.js';

/** How a value follows its target. */
export type AnimatedValueOptions<T> = {
  /** Turns the value into numbers and back. */
  readonly converter: TwoWayConverter<T>;
  /** Read each time the target changes. The default is `spring()`. */
  readonly spec?: FiniteAnimationSpec<NoInfer<T>>;
};

/** A value that starts at `target` and moves to it whenever it changes. */
export function useAnimatedValue<T>(target: NoInfer<T>, options: AnimatedValueOptions<T>): T;
/** A number needs no converter. */
export function useAnimatedValue(target: number, options?: Partial<AnimatedValueOptions<number>>): number;
export function useAnimatedValue(target: number, options: Partial<AnimatedValueOptions<number>> = {}): number {
  if (!options.converter && typeof target !== 'number') {
    throw new TypeError('useAnimatedValue() needs a converter for anything but a number.');
  }
  return useFollowingValue(target, { ...options, converter: options.converter ?? numberConverter });
}

/** The same, and calls `onStart` for each run, and what that returns when the run ends. */
export function useFollowingValue<T>(
  target: T,
  { converter, spec = spring() }: AnimatedValueOptions<T>,
  onStart?: () => () => void,
): T {
  const frameClock = useFrameClock();
  const reducedMotion = useReducedMotion();
  const [animator, value] = useAnimator(target);
  if ((spec.kind as string) === 'infiniteRepeatable') {
    throw new TypeError('An infiniteRepeatable() never reaches its target. Use it with useInfiniteValue().');
  }

  // Compared as numbers, so that an object written inline is not a new target on every render.
  const targetKey = converter.toVector(target).join();
  // The spec and the converter are left out on purpose: a new one does not disturb a run.
  useLayoutEffect(() => {
    if (reducedMotion) animator.jumpTo(target, converter);
    else if (!animator.restsAt(target, converter)) {
      animator.animate({ to: target, spec, converter, frameClock, onStop: onStart?.() });
    }
  }, [targetKey, reducedMotion, frameClock]);

  return reducedMotion ? target : value;
}

/** An animator that stops when the component unmounts, and its value. */
export function useAnimator<T>(initial: T): readonly [Animator<T>, T] {
  const [animator] = useState(() => new Animator(initial));
  useLayoutEffect(() => () => animator.stop(), [animator]);
  return [animator, useSyncExternalStore(animator.value.subscribe, animator.value.get)];
}
