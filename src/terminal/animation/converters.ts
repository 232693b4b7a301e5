/** A value as the numbers that are animated, one for each dimension. */
export type AnimationVector = readonly number[];

/** The point `fraction` of the way from `from` to `to`. */
export function interpolate(from: AnimationVector, to: AnimationVector, fraction: number): AnimationVector {
  return from.map((start, index) => start + ((to[index] ?? start) - start) * fraction);
}

/** Whether every dimension is equal. */
export function sameVector(a: AnimationVector, b: AnimationVector): boolean {
  return a.length === b.length && a.every((value, index) => value === b[index]);
}

/** No speed in any dimension of `vector`. */
export function atRest(vector: AnimationVector): AnimationVector {
  return vector.map(() => 0);
}

/** Makes a type animatable by turning it into numbers and back. */
export type TwoWayConverter<T> = {
  /** The value as numbers, always equally many. */
  readonly toVector: (value: T) => AnimationVector;
  /** The value that the numbers stand for. They may overshoot both ends. */
  readonly fromVector: (vector: AnimationVector) => T;
  /** A distance too small to see, within which a spring counts as settled. The default is 0.01. */
  readonly visibilityThreshold?: number;
};

/** A cell of the terminal. */
export type Point = { readonly x: number; readonly y: number };

/** An extent in cells. */
export type Size = { readonly width: number; readonly height: number };

const halfUnit = 0.5;

/** Any number. */
export const numberConverter: TwoWayConverter<number> = {
  toVector: (value) => [value],
  fromVector: ([value = 0]) => value,
};

/** A number rounded to the nearest whole one. */
export const wholeNumberConverter: TwoWayConverter<number> = {
  toVector: (value) => [value],
  fromVector: ([value = 0]) => round(value),
  visibilityThreshold: halfUnit,
};

/** A point, rounded to whole cells. */
export const pointConverter: TwoWayConverter<Point> = {
  toVector: ({ x, y }) => [x, y],
  fromVector: ([x = 0, y = 0]) => ({ x: round(x), y: round(y) }),
  visibilityThreshold: halfUnit,
};

/** A size, rounded to whole cells and never negative. */
export const sizeConverter: TwoWayConverter<Size> = {
  toVector: ({ width, height }) => [width, height],
  fromVector: ([width = 0, height = 0]) => ({ width: Math.max(0, round(width)), height: Math.max(0, round(height)) }),
  visibilityThreshold: halfUnit,
};

/** A colour written `#rrggbb` or `#rgb`, blended channel by channel. */
export const hexColorConverter: TwoWayConverter<string> = {
  toVector: (hex) => {
    if (!/^#(?:[\da-f]{3}){1,2}$/i.test(hex)) {
      throw new RangeError(`Cannot animate the colour ${JSON.stringify(hex)}. Write it as #rrggbb.`);
    }
    const rgb = Number.parseInt(hex.length === 4 ? hex.slice(1).replace(/./g, '$&$&') : hex.slice(1), 16);
    return [rgb >> 16, (rgb >> 8) & 0xff, rgb & 0xff];
  },
  fromVector: (channels) =>
    `#${channels
      .map((channel) =>
        Math.min(255, Math.max(0, round(channel)))
          .toString(16)
          .padStart(2, '0'),
      )
      .join('')}`,
  visibilityThreshold: halfUnit,
};

function round(value: number): number {
  // Adding 0 turns -0 into 0.
  return Math.round(value) + 0;
}
