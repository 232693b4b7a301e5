import { sameBytes, toHex } from '../../base/bytes.js';
import { hash160, hash256, ripemd160, sha256 } from '../hashes.js';
import { isValidScriptSignature } from '../signature.js';
import type { Satisfier } from '../wallet/spending-path.js';
import type { Psbt, PsbtInput } from './psbt.js';

const hashes = { sha256, hash256, ripemd160, hash160 };

// Miniscript takes no secret of another length.
const SECRET_BYTES = 32;

/** The signatures and hash secrets that an input has so far. Any that do not verify are left out. */
export function satisfierOf(
  psbt: Psbt,
  index: number,
  keys: readonly Uint8Array[],
  digestOf: () => Uint8Array,
): Satisfier {
  const { signatures, secrets, sequence } = psbt.inputs[index] as PsbtInput;
  const digest = signatures.length > 0 ? digestOf() : new Uint8Array();
  return {
    keys,
    signatures: keys.map((key) => {
      const signature = signatures.find(({ publicKey }) => sameBytes(publicKey, key))?.signature;
      return signature && isValidScriptSignature(signature, digest, key) ? signature : undefined;
    }),
    secretOf: (hash, wanted) =>
      secrets.find((secret) => secret.length === SECRET_BYTES && toHex(hashes[hash](secret)) === wanted),
    timing: { version: psbt.tx.version, locktime: psbt.tx.locktime, sequence },
  };
}
