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
