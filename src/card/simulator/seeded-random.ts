import { createHash } from 'node:crypto';
import type { RandomSource } from '../random.js';

/** The same bytes for the same seed. For simulated cards and tests only. */
export function seededRandom(seed: string): RandomSource {
  let calls = 0;
  return (length) =>
    new Uint8Array(createHash('shake256', { outputLength: length }).update(`${calls++}:${seed}`).digest());
}
