// The older message signature, of 65 bytes, from which the key is recovered. Electrum and Sparrow write it.
import { secp256k1 } from '@noble/curves/secp256k1.js';
import { concat, sameBytes, view } from '../../base/bytes.js';
import { withLength } from '../byte-writer.js';
import { hash256 } from '../hashes.js';
import { singleKeyScript, witnessProgramOf } from '../script.js';
import { type SingleKeyType, singleKeyTypes } from '../script-type.js';
import { checkedSignature } from '../signature.js';
import type { MessageSigning } from './message-format.js';
import { inconclusive, type Verdict, validIf } from './verdict.js';

// A signature's first byte is 27, plus its recovery id, plus four times its row here (BIP-137). Electrum and Sparrow
// use the second row for every kind of address.
const FIRST_HEADER = 27;
const COMPRESSED_HEADER = 31;
const typesByRow: readonly (readonly SingleKeyType[])[] = [['p2pkh'], singleKeyTypes, ['p2sh-p2wpkh'], ['p2wpkh']];

/** The digest that is signed for a text. Its prefix keeps it from ever being a transaction's. */
function messageDigest(text: string): Uint8Array {
  return hash256(withLength(Buffer.from('Bitcoin Signed Message:\n')), withLength(Buffer.from(text)));
}

/** Signs a text as Electrum and Sparrow do. */
export function electrumSigning(text: string, publicKey: Uint8Array): MessageSigning {
  const digest = messageDigest(text);
  return {
    digest,
    finish(compact) {
      const signature = checkedSignature(compact, digest, publicKey).toBytes('compact');
      const recovery = [0, 1, 2, 3].findIndex((id) => {
        const recovered = recover(signature, id, digest, true);
        return recovered !== undefined && sameBytes(recovered, publicKey);
      });
      return view(concat([Uint8Array.of(COMPRESSED_HEADER + recovery), signature])).toString('base64');
    },
  };
}

/** Whether a signature has the length of this kind. */
export function isElectrumSignature(base64: string): boolean {
  return /^[A-Za-z0-9+/]{87}=?$/.test(base64);
}

/** Whether the key behind an output script signed this text. It takes the headers of Electrum and of BIP-137. */
export function checkElectrumSignature(script: Uint8Array, base64: string, text: string): Verdict {
  const segwit = witnessProgramOf(script);
  if (segwit && (segwit.version !== 0 || segwit.program.length !== 20)) {
    return inconclusive('A Taproot or script address needs a BIP-322 signature, and this one is of the older kind.');
  }
  const bytes = Buffer.from(base64, 'base64');
  const header = bytes.readUInt8(0) - FIRST_HEADER;
  const types = typesByRow[header >> 2] ?? [];
  const key = recover(bytes.subarray(1), header & 3, messageDigest(text), header >= 4);
  return validIf(key !== undefined && types.some((type) => sameBytes(singleKeyScript(type, key), script)));
}

function recover(compact: Uint8Array, id: number, digest: Uint8Array, compressed: boolean): Uint8Array | undefined {
  try {
    const signature = secp256k1.Signature.fromBytes(compact, 'compact').addRecoveryBit(id);
    return signature.recoverPublicKey(digest).toBytes(compressed);
  } catch {
    return undefined;
  }
}
