import { assertDuration, assertPositive, type DurationBasedAnimationSpec, timedMotion } from './animation-spec.js';
import { type AnimationVector, interpolate } from './converters.js';
import { type Easing, easings } from './easing.js';

/** A value to pass through. */
export type Keyframe<T> = {
  /** When, counted from the end of the delay. */
  readonly atMs: number;
  /** The value at that time. */
  readonly value: T;
  /** The curve from here to the next keyframe. The default is linear. */
  readonly easing?: Easing;
};

/** The shape of a keyframe animation. */
export type KeyframesOptions<T> = {
  /** How long it moves. The default is 300. */
  readonly durationMs?: number;
  /** How long it waits first. The default is 0. */
  readonly delayMs?: number;
  /** The values on the way, in any order. The animation's own start and end fill in the two ends. */
  readonly frames: readonly Keyframe<T>[];
};

/** Passes through given values at given times. */
export function keyframes<T>({
  durationMs = 300,
  delayMs = 0,
  frames,
}: KeyframesOptions<T>): DurationBasedAnimationSpec<T> {
  assertPositive('durationMs', durationMs);
  assertDuration('delayMs', delayMs);
  const stray = frames.find(({ atMs }) => !(atMs >= 0 && atMs <= durationMs));
  if (stray) throw new RangeError(`The keyframe at ${stray.atMs} ms lies outside durationMs, which is ${durationMs}.`);
  const sorted = frames.toSorted((a, b) => a.atMs - b.atMs);
  return {
    kind: 'keyframes',
    totalMs: delayMs + durationMs,
    plan: ({ from, to, toVector }) => {
      const stops = sorted.map((frame): Keyframe<AnimationVector> => ({ ...frame, value: toVector(frame.value) }));
      return timedMotion(delayMs, durationMs, (playedMs) => {
        const last = stops.findLast(({ atMs }) => atMs <= playedMs) ?? { atMs: 0, value: from };
        const next = stops.find(({ atMs }) => atMs > playedMs) ?? { atMs: durationMs, value: to };
        if (last.atMs === playedMs) return last.value;
        const easing = last.easing ?? easings.linear;
        return interpolate(last.value, next.value, easing((playedMs - last.atMs) / (next.atMs - last.atMs)));
      });
    },
  };
}
