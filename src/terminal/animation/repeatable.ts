import type {
  DurationBasedAnimationSpec,
  FiniteAnimationSpec,
  InfiniteAnimationSpec,
  Journey,
  Motion,
} from './animation-spec.js';

/** Whether each round begins at the start again, or every second one plays backwards. */
export type RepeatMode = 'restart' | 'reverse';

/** What to repeat, and how. */
export type RepeatOptions<T> = {
  /** One round: a tween, keyframes or a delayed snap. */
  readonly animation: DurationBasedAnimationSpec<T>;
  /** The default is `restart`. */
  readonly repeatMode?: RepeatMode;
};

/** Plays an animation several times. In `reverse`, an even count ends with a jump to the target. */
export function repeatable<T = never>(
  options: RepeatOptions<T> & { readonly iterations: number },
): FiniteAnimationSpec<T> {
  if (!Number.isInteger(options.iterations) || options.iterations < 1) {
    throw new RangeError(
      `iterations must be a whole number from 1, not ${options.iterations}. For ever is infiniteRepeatable().`,
    );
  }
  return { kind: 'repeatable', plan: repeat(options, options.iterations) };
}

/** Plays an animation for ever. */
export function infiniteRepeatable<T = never>(options: RepeatOptions<T>): InfiniteAnimationSpec<T> {
  return { kind: 'infiniteRepeatable', plan: repeat(options, Number.POSITIVE_INFINITY) };
}

function repeat<T>(
  { animation, repeatMode = 'restart' }: RepeatOptions<T>,
  iterations: number,
): (journey: Journey<T>) => Motion {
  const roundMs = animation.totalMs;
  if (!(roundMs > 0)) {
    throw new RangeError('Only an animation with a fixed length above 0 can repeat. Use tween() or keyframes().');
  }
  const isBackwards = (timeMs: number): boolean => repeatMode === 'reverse' && Math.floor(timeMs / roundMs) % 2 === 1;
  const inRound = (timeMs: number): number => (isBackwards(timeMs) ? roundMs - (timeMs % roundMs) : timeMs % roundMs);
  return (journey) => {
    const round = animation.plan(journey);
    return {
      durationMs: roundMs * iterations,
      positionAt: (timeMs) => round.positionAt(inRound(timeMs)),
      velocityAt: (timeMs) => round.velocityAt(inRound(timeMs)).map((speed) => (isBackwards(timeMs) ? -speed : speed)),
    };
  };
}
