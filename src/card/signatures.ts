import { secp256k1 } from '@noble/curves/secp256k1.js';
import { sha256, utf8 } from '../base/bytes.js';
import { TapstackError } from '../base/errors.js';

const maxAsks = 5;

/** What a card signs to answer a challenge. The prefix keeps it from ever being a transaction's digest. */
export function challengeDigest(cardNonce: Uint8Array, ourNonce: Uint8Array, ...rest: Uint8Array[]): Uint8Array {
  return sha256(utf8('OPENDIME'), cardNonce, ourNonce, ...rest);
}

/** Checks a 64-byte ECDSA signature. A high S fails: no card makes one, and Bitcoin nodes would not relay it. */
export function isSignedBy(publicKey: Uint8Array, digest: Uint8Array, signature: Uint8Array): boolean {
  return secp256k1.verify(signature, digest, publicKey, { prehash: false });
}

/** Repeats `ask` while it fails because a signature does not verify, up to five times in all, as other clients do. */
export async function untilSigned<T>(ask: () => Promise<T>): Promise<T> {
  for (let asks = 1; ; asks++) {
    try {
      return await ask();
    } catch (error) {
      const isUnsigned = error instanceof TapstackError && ['bad-signature', 'not-genuine'].includes(error.code);
      if (!isUnsigned || asks === maxAsks) throw error;
    }
  }
}

/** The key under which `signature` is valid, for one recovery id from 0 to 3. */
export function recoverSigner(digest: Uint8Array, signature: Uint8Array, recoveryId: number): Uint8Array | undefined {
  try {
    return secp256k1.Signature.fromBytes(signature).addRecoveryBit(recoveryId).recoverPublicKey(digest).toBytes();
  } catch {
    return undefined;
  }
}

/** Whether these bytes are a compressed point on the curve. */
export function isPublicKey(bytes: Uint8Array): boolean {
  return secp256k1.utils.isValidPublicKey(bytes, true);
}
