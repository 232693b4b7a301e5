import { createHash, randomFillSync } from 'node:crypto';

export function toHex(bytes: Uint8Array): string {
  return view(bytes).toString('hex');
}

/** For hex that is known to be well formed. */
export function fromHex(hex: string): Uint8Array {
  return new Uint8Array(Buffer.from(hex, 'hex'));
}

export function utf8(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

/** Always a plain Uint8Array: the CBOR encoder would write a Buffer as a map. */
export function concat(parts: readonly Uint8Array[]): Uint8Array {
  const { buffer, byteOffset, length } = Buffer.concat(parts);
  return new Uint8Array(buffer, byteOffset, length);
}

export function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  return Buffer.compare(a, b) === 0;
}

/** The same memory, with Buffer's methods. */
export function view(bytes: Uint8Array): Buffer {
  return Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function sha256(...parts: readonly Uint8Array[]): Uint8Array {
  const hash = createHash('sha256');
  for (const part of parts) hash.update(part);
  return new Uint8Array(hash.digest());
}

/** Hex as people copy it, with spaces, dashes, colons, quotes or `0x`. */
export function hexDigitsIn(text: string): string | undefined {
  const digits = text
    .toLowerCase()
    .replace(/\b0x/g, '')
    .replace(/[\s\p{Pd}\p{Cf}:.,_"'“”‘’]/gu, '');
  return /^[0-9a-f]*$/.test(digits) ? digits : undefined;
}

/** Gives `length` random bytes. */
export type RandomSource = (length: number) => Uint8Array;

/** The operating system's generator. */
export const systemRandom: RandomSource = (length) => randomFillSync(new Uint8Array(length));
