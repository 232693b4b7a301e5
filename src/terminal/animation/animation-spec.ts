import { type AnimationVector, atRest } from './converters.js';

/** Where a motion begins and ends. */
export type Journey<T> = {
  /** The first position. */
  readonly from: AnimationVector;
  /** The last position. */
  readonly to: AnimationVector;
  /** The speed at the start, in units a second. */
  readonly velocity: AnimationVector;
  /** A distance too small to see. */
  readonly visibilityThreshold: number;
  /** Converts a value that the spec itself holds, such as a keyframe. */
  readonly toVector: (value: T) => AnimationVector;
};

/** Position and speed as pure functions of the time since the start. */
export type Motion = {
  /** How long it lasts; `Infinity` if it repeats for ever. */
  readonly durationMs: number;
  /** The position at a time from 0 to `durationMs`. */
  readonly positionAt: (timeMs: number) => AnimationVector;
  /** The speed at such a time, in units a second. */
  readonly velocityAt: (timeMs: number) => AnimationVector;
};

/** A way of moving that ends. With no `T`, it suits values of any type. */
export type FiniteAnimationSpec<T = never> = {
  /** Which function made it. */
  readonly kind: 'tween' | 'keyframes' | 'snap' | 'spring' | 'repeatable';
  /** The motion for one journey. */
  readonly plan: (journey: Journey<T>) => Motion;
};

/** A spec whose length does not depend on the distance, so that it can be repeated. */
export type DurationBasedAnimationSpec<T = never> = FiniteAnimationSpec<T> & {
  /** Which function made it. */
  readonly kind: 'tween' | 'keyframes' | 'snap';
  /** Its length, delay included. */
  readonly totalMs: number;
};

/** A way of moving that never ends. */
export type InfiniteAnimationSpec<T = never> = {
  /** Which function made it. */
  readonly kind: 'infiniteRepeatable';
  /** The motion for one journey. */
  readonly plan: (journey: Journey<T>) => Motion;
};

/** Any way of moving. */
export type AnimationSpec<T = never> = FiniteAnimationSpec<T> | InfiniteAnimationSpec<T>;

const sampleMs = 0.01;

/** A motion that waits for `delayMs` and then follows `path` for `durationMs`. Its speed is read off the path. */
export function timedMotion(delayMs: number, durationMs: number, path: (playedMs: number) => AnimationVector): Motion {
  const played = (timeMs: number): number => Math.min(durationMs, Math.max(0, timeMs - delayMs));
  return {
    durationMs: delayMs + durationMs,
    positionAt: (timeMs) => path(played(timeMs)),
    velocityAt: (timeMs) => {
      const [earlier, later] = [played(timeMs - sampleMs), played(timeMs + sampleMs)];
      const before = path(earlier);
      if (later === earlier) return atRest(before);
      return path(later).map((after, index) => ((after - (before[index] ?? after)) / (later - earlier)) * 1000);
    },
  };
}

/** Throws unless `value` is a finite number above 0. */
export function assertPositive(name: string, value: number): void {
  if (!(Number.isFinite(value) && value > 0)) throw new RangeError(`${name} must be a number above 0, not ${value}.`);
}

/** Throws unless `value` is a finite number of milliseconds, 0 included. */
export function assertDuration(name: string, value: number): void {
  if (!(Number.isFinite(value) && value >= 0)) throw new RangeError(`${name} must be 0 ms or more, not ${value}.`);
}
