// The hashes that a review uses. Each draws on its budget.
import { ripemd160 as freeRipemd160 } from '@noble/hashes/legacy.js';
import { sha256 as freeSha256 } from '../base/bytes.js';
import { draw } from './work-budget.js';

// Some OpenSSL builds leave RIPEMD-160 out, so it does not come from node:crypto, and is this many times slower.
const RIPEMD_SLOWNESS = 15;

export function sha256(...parts: readonly Uint8Array[]): Uint8Array {
  draw('item');
  for (const { length } of parts) draw('byte', length);
  return freeSha256(...parts);
}

export function ripemd160(bytes: Uint8Array): Uint8Array {
  draw('item');
  draw('byte', RIPEMD_SLOWNESS * bytes.length);
  return freeRipemd160(bytes);
}

export function hash256(...parts: readonly Uint8Array[]): Uint8Array {
  return sha256(sha256(...parts));
}

export function hash160(bytes: Uint8Array): Uint8Array {
  return ripemd160(sha256(bytes));
}
