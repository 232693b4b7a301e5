import { assertDuration, type DurationBasedAnimationSpec, timedMotion } from './animation-spec.js';
import { interpolate } from './converters.js';
import { type Easing, easings } from './easing.js';

/** The shape of a tween. */
export type TweenOptions = {
  /** How long it moves. The default is 300. */
  readonly durationMs?: number;
  /** How long it waits first. The default is 0. */
  readonly delayMs?: number;
  /** Its curve. The default is `easings.fastOutSlowIn`. */
  readonly easing?: Easing;
};

/** Moves along a curve in a fixed time. */
export function tween({
  durationMs = 300,
  delayMs = 0,
  easing = easings.fastOutSlowIn,
}: TweenOptions = {}): DurationBasedAnimationSpec {
  assertDuration('durationMs', durationMs);
  assertDuration('delayMs', delayMs);
  return {
    kind: 'tween',
    totalMs: delayMs + durationMs,
    plan: ({ from, to }) =>
      timedMotion(delayMs, durationMs, (playedMs) =>
        durationMs === 0 ? from : interpolate(from, to, easing(playedMs / durationMs)),
      ),
  };
}

/** Jumps to the end, after `delayMs` if one is given. */
export function snap({ delayMs = 0 }: Pick<TweenOptions, 'delayMs'> = {}): DurationBasedAnimationSpec {
  return { ...tween({ durationMs: 0, delayMs }), kind: 'snap' };
}
