import { randomFillSync } from 'node:crypto';

/** Gives `length` random bytes. */
export type RandomSource = (length: number) => Uint8Array;

/** The operating system's generator. */
export const systemRandom: RandomSource = (length) => randomFillSync(new Uint8Array(length));
