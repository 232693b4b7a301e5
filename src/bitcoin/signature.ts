import { secp256k1 } from '@noble/curves/secp256k1.js';
import { concat } from '../base/bytes.js';
import { TapstackError } from '../base/errors.js';
import { SIGHASH_ALL } from './sighash.js';
import { creditSignature, draw } from './work-budget.js';

type Signature = InstanceType<typeof secp256k1.Signature>;

/** Checks the card's 64-byte signature, and gives it with the low S that nodes insist on. */
export function checkedSignature(compact: Uint8Array, digest: Uint8Array, publicKey: Uint8Array): Signature {
  if (compact.length !== 64 || !secp256k1.verify(compact, digest, publicKey, { prehash: false, lowS: false })) {
    throw new TapstackError(
      'bad-signature',
      'The card gave a signature that does not verify, so nothing was written.',
      'Try again.',
    );
  }
  const signature = secp256k1.Signature.fromBytes(compact, 'compact');
  return signature.hasHighS() ? new secp256k1.Signature(signature.r, secp256k1.Point.Fn.neg(signature.s)) : signature;
}

/** A signature as a script takes it: DER, then the sighash type. */
export function scriptSignature(signature: Signature): Uint8Array {
  return concat([signature.toBytes('der'), Uint8Array.of(SIGHASH_ALL)]);
}

/** Whether a script's signature is a good, low-S signature of the digest, and of that sighash type. */
export function isValidScriptSignature(
  signature: Uint8Array,
  digest: Uint8Array,
  publicKey: Uint8Array,
  type = SIGHASH_ALL,
): boolean {
  if (signature.at(-1) !== type) return false;
  draw('signature');
  const isValid = verifiesDer(signature.subarray(0, -1), digest, publicKey);
  if (isValid) creditSignature();
  return isValid;
}

function verifiesDer(der: Uint8Array, digest: Uint8Array, publicKey: Uint8Array): boolean {
  try {
    return secp256k1.verify(der, digest, publicKey, { prehash: false, format: 'der' });
  } catch {
    return false;
  }
}
