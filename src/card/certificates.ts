import { fromHex, sha256 } from '../base/bytes.js';
import { recoverSigner } from './signatures.js';

/** Coinkite's production root. Its old development root is left out on purpose. */
export const coinkiteRoot: Uint8Array = fromHex('03028a0e89e70d0ec0d932053a89ab1da7d9182bdc6d2f03e706ee99517d05d9e1');

/** Follows the certificates from the card's key to the root key. Each certificate signs the key before it. */
export function rootOf(cardPubkey: Uint8Array, chain: readonly Uint8Array[]): Uint8Array | undefined {
  let key: Uint8Array | undefined = cardPubkey;
  for (const certificate of chain) {
    // BIP-137 headers run from 27 to 42, in groups of four recovery ids.
    const header = certificate[0] ?? 0;
    if (!key || header < 27 || header > 42) return undefined;
    key = recoverSigner(sha256(key), certificate.subarray(1), (header - 27) % 4);
  }
  return key;
}
