import type { Motion } from './animation-spec.js';
import { type AnimationVector, atRest } from './vector.js';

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
