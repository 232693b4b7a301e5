/** Maps the share of time gone, from 0 to 1, to the share of distance covered. */
export type Easing = (fraction: number) => number;

const bisections = 40;

/** The curve of CSS's `cubic-bezier(x1, y1, x2, y2)`. */
export function cubicBezier(x1: number, y1: number, x2: number, y2: number): Easing {
  if (![x1, x2].every((x) => x >= 0 && x <= 1) || ![y1, y2].every(Number.isFinite)) {
    throw new RangeError(`cubicBezier(${x1}, ${y1}, ${x2}, ${y2}) needs four numbers, with x1 and x2 from 0 to 1.`);
  }
  return (fraction) => {
    if (fraction <= 0) return 0;
    if (fraction >= 1) return 1;
    let [low, high] = [0, 1];
    for (let step = 0; step < bisections; step++) {
      const middle = (low + high) / 2;
      if (bezier(x1, x2, middle) < fraction) low = middle;
      else high = middle;
    }
    return bezier(y1, y2, (low + high) / 2);
  };
}

function bezier(first: number, second: number, t: number): number {
  return 3 * (1 - t) * t * ((1 - t) * first + t * second) + t ** 3;
}

/** Material's curves. */
export const easings = {
  /** Constant speed. */
  linear: (fraction: number): number => fraction,
  /** A quick start and a long, gentle stop. */
  standard: cubicBezier(0.2, 0, 0, 1),
  /** For what begins and ends at rest. */
  fastOutSlowIn: cubicBezier(0.4, 0, 0.2, 1),
  /** For what enters. */
  linearOutSlowIn: cubicBezier(0, 0, 0.2, 1),
  /** For what leaves. */
  fastOutLinearIn: cubicBezier(0.4, 0, 1, 1),
} as const;
