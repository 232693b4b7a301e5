import { createHash, randomFillSync } from 'node:crypto';

/** Gives `length` random bytes. */
export type RandomSource = (length: number) => Uint8Array;

/** The operating system's generator. */
export const systemRandom: RandomSource = (length) => randomFillSync(new Uint8Array(length));

export function utf8(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

/** Always a plain Uint8Array: the CBOR encoder would write a Buffer as a map. */
export function concat(...parts: readonly Uint8Array[]): Uint8Array {
  return new Uint8Array(Buffer.concat(parts));
}

export function sha256(...parts: readonly Uint8Array[]): Uint8Array {
  return new Uint8Array(
    createHash('sha256')
      .update(concat(...parts))
      .digest(),
  );
}

export function sameBytes(left: Uint8Array, right: Uint8Array): boolean {
  return Buffer.compare(left, right) === 0;
}

/** `data` under the leading bytes of `mask`. */
export function xor(data: Uint8Array, mask: Uint8Array): Uint8Array {
  if (mask.length < data.length) throw new RangeError('The mask is shorter than the data.');
  return Uint8Array.from(data, (byte, index) => byte ^ (mask[index] as number));
}
