import { Observable } from '../../base/observable.js';
import type { AnimationSpec, Motion } from './animation-spec.js';
import { sameVector, type TwoWayConverter } from './converters.js';
import { planMotion } from './create-animation.js';
import type { FrameClock } from './frame-clock.js';

/** Where an animator is heading, and how. */
export type Course<T> = {
  readonly to: T;
  readonly spec: AnimationSpec<T>;
  readonly converter: TwoWayConverter<T>;
  readonly frameClock: FrameClock;
  /** Called once, when the value arrives or is stopped. */
  readonly onStop?: () => void;
};

type Run = { readonly motion: Motion; readonly elapsedMs: () => number; readonly stop: () => void };

/** One value played on a frame clock: the store behind the animation hooks. */
export class Animator<T> {
  readonly value: Observable<T>;
  #run: Run | undefined;

  constructor(value: T) {
    this.value = new Observable(value);
  }

  /** Whether it stands still at `value`. */
  restsAt(value: T, { toVector }: TwoWayConverter<T>): boolean {
    return !this.#run && sameVector(toVector(this.value.get()), toVector(value));
  }

  /** Heads for a new target from the present position and speed. */
  animate({ to, spec, converter, frameClock, onStop }: Course<T>): void {
    const interrupted = this.#run;
    const interruptedAt = interrupted?.elapsedMs() ?? 0;
    const from = interrupted?.motion.positionAt(interruptedAt) ?? converter.toVector(this.value.get());
    const velocity = interrupted?.motion.velocityAt(interruptedAt);
    const motion = planMotion(spec, converter, from, converter.toVector(to), velocity);
    const startMs = frameClock.now();
    const onFrame = (timeMs: number): void => {
      if (timeMs - startMs >= motion.durationMs) this.jumpTo(to, converter);
      else this.#show(converter.fromVector(motion.positionAt(timeMs - startMs)), converter);
    };
    // Subscribed before the old run stops, so that a target that changes faster than frames cannot keep resetting the timer.
    const unsubscribe = frameClock.subscribe(onFrame);
    this.#run = {
      motion,
      elapsedMs: () => frameClock.now() - startMs,
      stop: () => {
        unsubscribe();
        onStop?.();
      },
    };
    interrupted?.stop();
    if (motion.durationMs === 0) this.jumpTo(to, converter);
  }

  /** Stops, at `value`. */
  jumpTo(value: T, converter: TwoWayConverter<T>): void {
    this.#show(value, converter);
    this.stop();
  }

  /** Stops where it is. */
  stop(): void {
    const run = this.#run;
    this.#run = undefined;
    run?.stop();
  }

  #show(value: T, { toVector }: TwoWayConverter<T>): void {
    if (!sameVector(toVector(value), toVector(this.value.get()))) this.value.set(value);
  }
}
