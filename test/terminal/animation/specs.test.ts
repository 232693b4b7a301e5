import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  createAnimation,
  cubicBezier,
  easings,
  hexColorConverter,
  infiniteRepeatable,
  keyframes,
  numberConverter,
  pointConverter,
  repeatable,
  sizeConverter,
  snap,
  spring,
  tween,
  wholeNumberConverter,
} from '../../../src/terminal/animation/index.js';

const linear = tween({ durationMs: 100, easing: easings.linear });
const animate = (spec, from = 0, to = 100, velocity = 0) =>
  createAnimation(spec, numberConverter, from, to, [velocity]);
const valuesAt = (animation, times) => times.map((time) => animation.valueAt(time));

describe('easing', () => {
  it("matches the table of Android's FastOutSlowInInterpolator", () => {
    const fractions = [0.05, 0.1, 0.2, 0.25, 0.35, 0.45, 0.5];
    const table = [0.0058, 0.0259, 0.1339, 0.2366, 0.5, 0.7043, 0.7756];
    expect(fractions.map((fraction) => easings.fastOutSlowIn(fraction))).toEqual(
      table.map((y) => expect.closeTo(y, 3)),
    );
  });

  it.each([
    ['standard', [0.2, 0], [0, 1]],
    ['fastOutSlowIn', [0.4, 0], [0.2, 1]],
    ['linearOutSlowIn', [0, 0], [0.2, 1]],
    ['fastOutLinearIn', [0.4, 0], [1, 1]],
  ])("%s passes through the points that de Casteljau's construction gives", (name, first, second) => {
    for (let step = 0; step <= 20; step++) {
      let points = [[0, 0], first, second, [1, 1]];
      while (points.length > 1) {
        points = points
          .slice(1)
          .map((point, i) => point.map((v, axis) => points[i][axis] + ((v - points[i][axis]) * step) / 20));
      }
      expect(easings[name](points[0][0])).toBeCloseTo(points[0][1], 8);
    }
  });
});

describe('specs of a fixed length', () => {
  it('a tween waits, moves, and rests at both ends', () => {
    const animation = animate(tween({ durationMs: 100, delayMs: 50, easing: easings.linear }));
    expect(animation.durationMs).toBe(150);
    expect(valuesAt(animation, [999, 100, -5, 50, 150])).toEqual([100, 50, 0, 0, 100]);
    expect([20, 100, 150].map((time) => Math.round(animation.velocityAt(time)[0]))).toEqual([0, 1000, 0]);
  });

  it('a snap jumps once its delay is over', () => {
    expect(valuesAt(animate(snap()), [0])).toEqual([100]);
    expect(valuesAt(animate(snap({ delayMs: 40 })), [39, 40])).toEqual([0, 100]);
  });

  it("keyframes ease each stretch by the frame that begins it, and end at the animation's own values", () => {
    const frames = [
      { atMs: 300, value: 80, easing: (t) => t * t },
      { atMs: 200, value: 20 },
    ];
    expect(valuesAt(animate(keyframes({ durationMs: 500, frames })), [0, 100, 200, 250, 300, 400, 500])).toEqual([
      0, 10, 20, 50, 80, 85, 100,
    ]);
  });

  it('a repeat restarts or reverses, and a finite one ends at the target', () => {
    const times = [25, 125, 225, 300, 1125];
    expect(valuesAt(animate(repeatable({ iterations: 3, animation: linear })), times)).toEqual([25, 25, 25, 100, 100]);
    const endless = animate(infiniteRepeatable({ animation: linear, repeatMode: 'reverse' }));
    expect(valuesAt(endless, times)).toEqual([25, 75, 25, 100, 75]);
    expect(endless.durationMs).toBe(Number.POSITIVE_INFINITY);
    expect(endless.velocityAt(125)[0]).toBeCloseTo(-1000, 3);
  });
});

describe('spring', () => {
  /** Integrates x″ = −k·x − 2ζ√k·x′ by Runge–Kutta, and returns [x, x′] for each millisecond. */
  function integrate({ dampingRatio, stiffness }, start, durationMs) {
    const slope = ([x, v]) => [v, -stiffness * x - 2 * dampingRatio * Math.sqrt(stiffness) * v];
    const along = (state, direction, dt) => state.map((value, i) => value + direction[i] * dt);
    const dt = 0.00025;
    const states = [];
    for (let step = 0, state = start; step <= durationMs * 4; step++) {
      if (step % 4 === 0) states.push(state);
      const a = slope(state);
      const b = slope(along(state, a, dt / 2));
      const c = slope(along(state, b, dt / 2));
      const d = slope(along(state, c, dt));
      state = state.map((value, i) => value + ((a[i] + 2 * b[i] + 2 * c[i] + d[i]) * dt) / 6);
    }
    return states;
  }

  it('follows a numerical integration, and ends only when no visible motion is left', () => {
    const feel = fc.record({
      dampingRatio: fc.constantFrom(0.2, 0.5, 0.75, 0.999, 1, 1.001, 1.5, 3),
      stiffness: fc.constantFrom(200, 400, 1500, 10_000),
    });
    const offset = fc.oneof(fc.constant(0), fc.integer({ min: -200, max: 200 }));
    const property = fc.property(feel, offset, fc.integer({ min: -3000, max: 3000 }), (options, from, velocity) => {
      const { durationMs, valueAt, velocityAt } = animate(spring(options), from, 0, velocity);
      const states = integrate(options, [from, velocity], durationMs + 200);
      const errors = states
        .slice(0, durationMs)
        .flatMap(([x, v], ms) => [valueAt(ms) - x, (velocityAt(ms)[0] - v) / 100]);
      expect(Math.max(0, ...errors.map(Math.abs))).toBeLessThan(0.001);
      expect(Math.max(...states.slice(durationMs).map(([x]) => Math.abs(x)))).toBeLessThan(0.01001);
      if (options.dampingRatio >= 1 && durationMs > 1)
        expect(Math.abs(states[durationMs - 1][0])).toBeGreaterThan(0.00999);
    });
    fc.assert(property, { seed: 1, numRuns: 80 });
  });

  it('overshoots by the textbook 16.3% at a damping ratio of 0.5', () => {
    const animation = animate(spring({ dampingRatio: 0.5, stiffness: 100 }));
    expect(Math.max(...Array.from({ length: 1000 }, (_, ms) => animation.valueAt(ms)))).toBeCloseTo(116.3, 1);
  });

  it('takes no time when it is already at rest on its target', () => {
    for (const dampingRatio of [0.5, 1, 2]) expect(animate(spring({ dampingRatio }), 5, 5).durationMs).toBe(0);
  });
});

describe('converters', () => {
  it('animate whole numbers, points, sizes and colours', () => {
    const halfway = (converter, from, to) => createAnimation(linear, converter, from, to).valueAt(50);
    expect(halfway(wholeNumberConverter, -1, 0.5)).toBe(0);
    expect(halfway(pointConverter, { x: 0, y: 10 }, { x: 5, y: 0 })).toEqual({ x: 3, y: 5 });
    expect(halfway(sizeConverter, { width: 2, height: 0 }, { width: 4, height: 8 })).toEqual({ width: 3, height: 4 });
    expect(halfway(hexColorConverter, '#F00', '#0010ff')).toBe('#800880');
  });

  it('keep an overshoot within what the type can hold', () => {
    expect(hexColorConverter.fromVector([300, -20, 16])).toBe('#ff0010');
    expect(sizeConverter.fromVector([-3, 2])).toEqual({ width: 0, height: 2 });
  });
});

it.each([
  ['durationMs', () => tween({ durationMs: -1 })],
  ['delayMs', () => snap({ delayMs: Number.NaN })],
  ['dampingRatio', () => spring({ dampingRatio: 0 })],
  ['stiffness', () => spring({ stiffness: -1 })],
  ['iterations', () => repeatable({ iterations: 1.5, animation: linear })],
  ['fixed length', () => infiniteRepeatable({ animation: spring() })],
  ['outside durationMs', () => keyframes({ durationMs: 10, frames: [{ atMs: 11, value: 0 }] })],
  ['x1 and x2', () => cubicBezier(2, 0, 0, 1)],
  ['finite numbers', () => animate(spring(), 0, Number.NaN)],
  ['#rrggbb', () => createAnimation(linear, hexColorConverter, 'red', '#000')],
])('a mistake throws an error that says "%s"', (words, mistake) => {
  expect(mistake).toThrow(words);
});
