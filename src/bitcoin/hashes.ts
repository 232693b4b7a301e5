import { ripemd160 } from '@noble/hashes/legacy.js';
import { sha256 } from '../base/bytes.js';

export { ripemd160 };

export function hash256(...parts: readonly Uint8Array[]): Uint8Array {
  return sha256(sha256(...parts));
}

// Some OpenSSL builds leave RIPEMD-160 out, so it does not come from node:crypto.
export function hash160(bytes: Uint8Array): Uint8Array {
  return ripemd160(sha256(bytes));
}
