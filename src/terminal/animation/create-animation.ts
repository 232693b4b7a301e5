import type { AnimationSpec, Motion } from './animation-spec.js';
import { type AnimationVector, atRest, type TwoWayConverter } from './converters.js';

/** A value as a pure function of time, so that it can be played, held or rewound. */
export type Animation<T> = {
  /** How long it lasts; `Infinity` if it repeats for ever. */
  readonly durationMs: number;
  /** The value after `timeMs`. From `durationMs` on, it is exactly the target. */
  readonly valueAt: (timeMs: number) => T;
  /** The speed of each dimension, in units a second. Pass it on to the animation that takes over. */
  readonly velocityAt: (timeMs: number) => AnimationVector;
};

const defaultVisibilityThreshold = 0.01;

/** Plans the way from `from` to `to`. `velocity` is the speed at the start, which only a spring heeds. */
export function createAnimation<T>(
  spec: AnimationSpec<NoInfer<T>>,
  converter: TwoWayConverter<T>,
  from: NoInfer<T>,
  to: NoInfer<T>,
  velocity?: AnimationVector,
): Animation<T> {
  const motion = planMotion(spec, converter, converter.toVector(from), converter.toVector(to), velocity);
  return {
    durationMs: motion.durationMs,
    valueAt: (timeMs) => (timeMs >= motion.durationMs ? to : converter.fromVector(motion.positionAt(timeMs))),
    velocityAt: motion.velocityAt,
  };
}

/** The same in vectors, which are not rounded. The result takes any time, before the start or after the end. */
export function planMotion<T>(
  spec: AnimationSpec<T>,
  { toVector, visibilityThreshold = defaultVisibilityThreshold }: TwoWayConverter<T>,
  from: AnimationVector,
  to: AnimationVector,
  velocity: AnimationVector = atRest(from),
): Motion {
  if (![from, to, velocity].every((vector) => vector.length === from.length && vector.every(Number.isFinite))) {
    throw new RangeError(
      `Cannot animate from [${from}] to [${to}] at speed [${velocity}]. The converter must give equally many finite numbers for each value.`,
    );
  }
  const { durationMs, positionAt, velocityAt } = spec.plan({ from, to, velocity, visibilityThreshold, toVector });
  return {
    durationMs,
    positionAt: (timeMs) => (Math.max(0, timeMs) >= durationMs ? to : positionAt(Math.max(0, timeMs))),
    velocityAt: (timeMs) => (Math.max(0, timeMs) >= durationMs ? atRest(to) : velocityAt(Math.max(0, timeMs))),
  };
}
