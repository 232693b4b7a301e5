import { assertPositive, type FiniteAnimationSpec } from './animation-spec.js';

/** The feel of a spring. */
export type SpringOptions = {
  /** Below 1 it bounces; above 1 it creeps. The default is 1. */
  readonly dampingRatio?: number;
  /** The pull on a unit mass: 200 is soft and 10 000 is hard. The default is 1500. */
  readonly stiffness?: number;
  /** A distance within which it counts as settled. The default is the converter's. */
  readonly visibilityThreshold?: number;
};

/** One dimension's distance from the target, as a function of seconds. */
type Oscillator = {
  readonly offset: (t: number) => number;
  readonly speed: (t: number) => number;
  /** A bound on the distance at `t` and ever after. */
  readonly reach: (t: number) => number;
};

/** Moves like a damped spring. It takes over the speed of the animation that it interrupts. */
export function spring({
  dampingRatio = 1,
  stiffness = 1500,
  visibilityThreshold,
}: SpringOptions = {}): FiniteAnimationSpec {
  assertPositive('dampingRatio', dampingRatio);
  assertPositive('stiffness', stiffness);
  const solve = dampingRatio < 1 ? underdamped : dampingRatio > 1 ? overdamped : criticallyDamped;
  return {
    kind: 'spring',
    plan: ({ from, to, velocity, visibilityThreshold: converterThreshold }) => {
      const threshold = visibilityThreshold ?? converterThreshold;
      assertPositive('visibilityThreshold', threshold);
      const axes = to.map((target, index) => ({
        target,
        ...solve((from[index] ?? target) - target, velocity[index] ?? 0, Math.sqrt(stiffness), dampingRatio),
      }));
      return {
        durationMs: Math.max(0, ...axes.map((axis) => settlingMs(axis, threshold))),
        positionAt: (timeMs) => axes.map(({ target, offset }) => target + offset(timeMs / 1000)),
        velocityAt: (timeMs) => axes.map(({ speed }) => speed(timeMs / 1000)),
      };
    },
  };
}

function underdamped(x0: number, v0: number, omega: number, zeta: number): Oscillator {
  const decay = zeta * omega;
  const frequency = omega * Math.sqrt(1 - zeta ** 2);
  const b = (v0 + decay * x0) / frequency;
  const wave = (cosine: number, sine: number, t: number): number =>
    Math.exp(-decay * t) * (cosine * Math.cos(frequency * t) + sine * Math.sin(frequency * t));
  return {
    offset: (t) => wave(x0, b, t),
    speed: (t) => wave(v0, -decay * b - frequency * x0, t),
    reach: (t) => Math.hypot(x0, b) * Math.exp(-decay * t),
  };
}

function criticallyDamped(x0: number, v0: number, omega: number): Oscillator {
  const b = v0 + omega * x0;
  const offset = (t: number): number => (x0 + b * t) * Math.exp(-omega * t);
  return {
    offset,
    speed: (t) => (v0 - omega * b * t) * Math.exp(-omega * t),
    reach: reachAround(offset, v0 / (omega * b)),
  };
}

function overdamped(x0: number, v0: number, omega: number, zeta: number): Oscillator {
  const fast = -omega * (zeta + Math.sqrt(zeta ** 2 - 1));
  const slow = omega ** 2 / fast;
  const a = (v0 - fast * x0) / (slow - fast);
  const b = x0 - a;
  const offset = (t: number): number => a * Math.exp(slow * t) + b * Math.exp(fast * t);
  return {
    offset,
    speed: (t) => a * slow * Math.exp(slow * t) + b * fast * Math.exp(fast * t),
    reach: reachAround(offset, Math.log((-b * fast) / (a * slow)) / (slow - fast)),
  };
}

/** A spring that does not bounce turns at most once, so it is furthest either now or at that turn. */
function reachAround(offset: (t: number) => number, turnAt: number): (t: number) => number {
  return (t) => Math.max(Math.abs(offset(t)), Number.isFinite(turnAt) && turnAt > t ? Math.abs(offset(turnAt)) : 0);
}

function settlingMs({ reach }: Oscillator, threshold: number): number {
  const isVisible = (timeMs: number): boolean => reach(timeMs / 1000) >= threshold;
  if (!isVisible(0)) return 0;
  let step = 1;
  while (isVisible(step)) step *= 2;
  let lastVisible = 0;
  for (step /= 2; step >= 1; step /= 2) if (isVisible(lastVisible + step)) lastVisible += step;
  return lastVisible + 1;
}
