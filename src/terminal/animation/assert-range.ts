/** Throws unless `value` is a finite number above 0. */
export function assertPositive(name: string, value: number): void {
  if (!(Number.isFinite(value) && value > 0)) throw new RangeError(`${name} must be a number above 0, not ${value}.`);
}

/** Throws unless `value` is a finite number of milliseconds, 0 included. */
export function assertDuration(name: string, value: number): void {
  if (!(Number.isFinite(value) && value >= 0)) throw new RangeError(`${name} must be 0 ms or more, not ${value}.`);
}
