import { useLayoutEffect } from 'react';
import type { InfiniteAnimationSpec } from './animation-spec.js';
import type { TwoWayConverter } from './converters.js';
import { useFrameClock, useReducedMotion } from './frame-clock-context.js';
import { useAnimator } from './use-animated-value.js';

/** A value that never stops moving. */
export type InfiniteValueOptions<T> = {
  /** Where each round begins, and where the value rests while paused or under reduced motion. */
  readonly from: NoInfer<T>;
  /** Where each round ends. */
  readonly to: NoInfer<T>;
  /** Turns the value into numbers and back. */
  readonly converter: TwoWayConverter<T>;
  /** From `infiniteRepeatable()`. Read each time the animation starts. */
  readonly spec: InfiniteAnimationSpec<NoInfer<T>>;
  /** While `true`, the value rests and costs no frames. */
  readonly paused?: boolean;
};

/** A value that runs from `from` to `to` again and again. A change to either starts it afresh. */
export function useInfiniteValue<T>({ from, to, converter, spec, paused = false }: InfiniteValueOptions<T>): T {
  const frameClock = useFrameClock();
  const isStill = useReducedMotion() || paused;
  const [animator, value] = useAnimator<T>(from);
  if (spec.kind !== 'infiniteRepeatable') {
    throw new TypeError(
      'useInfiniteValue() needs a spec that never ends. Wrap it in infiniteRepeatable({ animation }).',
    );
  }

  const endsKey = [...converter.toVector(from), ...converter.toVector(to)].join();
  // The spec and the converter are left out on purpose: a new one does not disturb a run.
  useLayoutEffect(() => {
    animator.jumpTo(from, converter);
    if (!isStill) animator.animate({ to, spec, converter, frameClock });
  }, [endsKey, isStill, frameClock]);

  return isStill ? from : value;
}
