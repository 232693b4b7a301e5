// A SATSCARD writes each slot's address as native segwit, for the network that the factory gave it.
import { bech32 } from '@scure/base';
import { addressOfKey } from '../bitcoin/address.js';

export function slotAddress(publicKey: Uint8Array, testnet: boolean): string {
  return addressOfKey(publicKey, testnet ? 'test' : 'main');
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
