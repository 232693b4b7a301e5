import { secp256k1 } from '@noble/curves/secp256k1.js';
import { concat } from '../base/bytes.js';
import { TapstackError } from '../base/errors.js';
import { SIGHASH_ALL } from './sighash.js';
import { creditSignature, draw } from './work-budget.js';

type Signature = InstanceType<typeof secp256k1.Signature>;

const DER_SEQUENCE = 0x30;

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

/** Whether an item of a witness has the shape of a signature. No key, number or 32-byte secret of miniscript has. */
export function looksLikeSignature(item: Uint8Array): boolean {
  return item.length > 33 && item[0] === DER_SEQUENCE && item[1] === item.length - 3;
}

/** The compressed or uncompressed key that made a script's signature, if it is one that is `wanted`. */
export function signerOf(
  signature: Uint8Array,
  digest: Uint8Array,
  wanted: (publicKey: Uint8Array) => boolean,
): Uint8Array | undefined {
  // There are two candidates, and each costs as much as a check.
  draw('signature', 2);
  const key = keysBehind(signature.subarray(0, -1), digest).find(wanted);
  if (key) creditSignature(2);
  return key;
}

function keysBehind(der: Uint8Array, digest: Uint8Array): Uint8Array[] {
  try {
    const signature = secp256k1.Signature.fromBytes(der, 'der');
    const points = [0, 1].map((bit) => signature.addRecoveryBit(bit).recoverPublicKey(digest));
    return points.flatMap((point) => [point.toBytes(true), point.toBytes(false)]);
  } catch {
    return [];
  }
}

function verifiesDer(der: Uint8Array, digest: Uint8Array, publicKey: Uint8Array): boolean {
  try {
    return secp256k1.verify(der, digest, publicKey, { prehash: false, format: 'der' });
  } catch {
    return false;
  }
}
