import { secp256k1 } from '@noble/curves/secp256k1.js';
import { sha256, utf8 } from '../base/bytes.js';
import type { CommandName } from './protocol.js';

/** ECDH as libsecp256k1 does it: the hash covers the parity byte as well as X. */
export function sessionKeyOf(privateKey: Uint8Array, publicKey: Uint8Array): Uint8Array {
  return sha256(secp256k1.getSharedSecret(privateKey, publicKey, true));
}

/** Turns a PIN into the `xcvc` of one command, and back. */
export function maskPin(
  pin: Uint8Array,
  sessionKey: Uint8Array,
  cardNonce: Uint8Array,
  command: CommandName,
): Uint8Array {
  return xor(pin, xor(sessionKey, sha256(cardNonce, utf8(command))));
}

/** XORs `data` with the first bytes of `mask`. */
export function xor(data: Uint8Array, mask: Uint8Array): Uint8Array {
  if (mask.length < data.length) throw new RangeError('The mask is shorter than the data.');
  return Uint8Array.from(data, (byte, index) => byte ^ (mask[index] as number));
}
