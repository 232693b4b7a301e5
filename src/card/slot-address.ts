// A SATSCARD writes each slot's address as native segwit, for the network that the factory gave it.
import { ripemd160 } from '@noble/hashes/legacy.js';
import { bech32 } from '@scure/base';
import { sha256 } from '../base/bytes.js';

/** The 20 bytes that a slot's address pays to. */
export function keyHashOf(publicKey: Uint8Array): Uint8Array {
  return ripemd160(sha256(publicKey));
}

export function slotAddress(publicKey: Uint8Array, testnet: boolean): string {
  return bech32.encode(testnet ? 'tb' : 'bc', [0, ...bech32.toWords(keyHashOf(publicKey))]);
}

/** The key hash in an address, or `undefined` if no slot could have that address. */
export function keyHashIn(address: string): Uint8Array | undefined {
  const [version, ...words] = bech32.decodeUnsafe(address)?.words ?? [];
  return version === 0 && words.length === 32 ? bech32.fromWords(words) : undefined;
}

/** A sealed slot's address as `status` gives it. The middle is left out, so that every app must verify the rest. */
export function blanked(address: string): string {
  return `${address.slice(0, 12)}___${address.slice(-12)}`;
}
