// One key that belongs to no account, and pays to a native segwit address. Each slot of a SATSCARD has one.
import { base58check } from '../base/base58.js';
import { toHex } from '../base/bytes.js';
import { addressOfScript } from './address.js';
import type { Chain } from './chain.js';
import { descriptorChecksum } from './descriptor-checksum.js';
import { witnessProgramScript } from './script.js';

export function addressOfKeyHash(keyHash: Uint8Array, chain: Chain): string {
  return addressOfScript(witnessProgramScript(0, keyHash), chain) as string;
}

/** The descriptor with which a wallet watches the key's address. */
export function loneKeyDescriptor(publicKey: Uint8Array): string {
  const body = `wpkh(${toHex(publicKey)})`;
  return `${body}#${descriptorChecksum(body)}`;
}

/** A private key in wallet import format. The last byte says that its public key is compressed. */
export function encodeWif(privateKey: Uint8Array, chain: Chain): string {
  return base58check.encode(Uint8Array.of(chain === 'main' ? 0x80 : 0xef, ...privateKey, 0x01));
}
