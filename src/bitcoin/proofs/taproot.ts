// Checks a Taproot proof (BIP-341, BIP-342): the key path, and a leaf that is one key or a plain multisig.
import { schnorr } from '@noble/curves/secp256k1.js';
import { concat, sameBytes, sha256, toHex, utf8 } from '../../base/bytes.js';
import { uint32, uint64, withLength } from '../byte-writer.js';
import { type Multisig, OP, push } from '../script.js';
import { SIGHASH_ALL } from '../sighash.js';
import { type Transaction, type TxInput, writeOutpoint, writeOutput } from '../transaction.js';
import { inconclusive, invalid, unknownScript, type Verdict, validIf } from './verdict.js';

const SIGHASH_DEFAULT = 0;
const ANNEX = 0x50;
const TAPSCRIPT = 0xc0;
const OP_CHECKSIGADD = 0xba;
const OP_NUMEQUAL = 0x9c;

/** The tagged hash of BIP-340. */
export function taggedHash(tag: string, ...parts: readonly Uint8Array[]): Uint8Array {
  const tagHash = sha256(utf8(tag));
  return sha256(tagHash, tagHash, ...parts);
}

/** Whether the only input of a transaction unlocks a Taproot coin of no sats with this script. */
export function checkTaproot(tx: Transaction, script: Uint8Array): Verdict {
  const { scriptSig, witness } = tx.inputs[0] as TxInput;
  const outputKey = script.subarray(2);
  const [last, leaf, ...signatures] = [...witness].reverse();
  if (!last || scriptSig.length > 0) return invalid;
  if (!leaf) return validIf(isSignedBy(outputKey, last, tx, script));
  if (last[0] === ANNEX) return inconclusive('The proof has a Taproot annex, which has no meaning yet.');

  const leafVersion = (last[0] ?? 0) & 0xfe;
  const leafHash = taggedHash('TapLeaf', Uint8Array.of(leafVersion), withLength(leaf));
  if (!commitsTo(outputKey, leafHash, last)) return invalid;
  const multisig = leafVersion === TAPSCRIPT ? parseLeaf(leaf) : undefined;
  if (!multisig) return unknownScript;
  // Each key takes one item, which is its signature or is empty.
  const signers = multisig.keys.map((key, at) => ({ key, signature: signatures[at] as Uint8Array }));
  if (signatures.length !== signers.length) return invalid;
  const signed = signers.filter(({ signature }) => signature.length > 0);
  return validIf(
    signed.length === multisig.required &&
      signed.every(({ key, signature }) => isSignedBy(key, signature, tx, script, leafHash)),
  );
}

function isSignedBy(
  key: Uint8Array,
  signature: Uint8Array,
  tx: Transaction,
  script: Uint8Array,
  leafHash?: Uint8Array,
): boolean {
  const namesAll = signature.length === 65 && signature[64] === SIGHASH_ALL;
  if (signature.length !== 64 && !namesAll) return false;
  const input = tx.inputs[0] as TxInput;
  const digest = taggedHash(
    'TapSighash',
    Uint8Array.of(0, namesAll ? SIGHASH_ALL : SIGHASH_DEFAULT),
    uint32(tx.version),
    uint32(tx.locktime),
    sha256(writeOutpoint(input)),
    sha256(uint64(0n)),
    sha256(withLength(script)),
    sha256(uint32(input.sequence)),
    sha256(...tx.outputs.map(writeOutput)),
    Uint8Array.of(leafHash ? 2 : 0),
    uint32(0),
    // The leaf, its key version, and "no CODESEPARATOR".
    ...(leafHash ? [leafHash, Uint8Array.of(0), uint32(0xffff_ffff)] : []),
  );
  return schnorr.verify(signature.subarray(0, 64), digest, key);
}

/** Whether a control block leads from a leaf to the output key. */
function commitsTo(outputKey: Uint8Array, leafHash: Uint8Array, control: Uint8Array): boolean {
  if (control.length % 32 !== 1 || control.length < 33 || control.length > 33 + 128 * 32) return false;
  let root = leafHash;
  for (let at = 33; at < control.length; at += 32) {
    root = taggedHash('TapBranch', ...[root, control.subarray(at, at + 32)].sort(Buffer.compare));
  }
  const internalKey = control.subarray(1, 33);
  const tweak = BigInt(`0x${toHex(taggedHash('TapTweak', internalKey, root))}`);
  const parity = (control[0] as number) & 1;
  try {
    const point = schnorr.Point.fromBytes(Uint8Array.of(2, ...internalKey)).add(schnorr.Point.BASE.multiply(tweak));
    return sameBytes(point.toBytes(true), Uint8Array.of(2 + parity, ...outputKey));
  } catch {
    // The internal key is not on the curve.
    return false;
  }
}

/** Reads `pk(key)` or `multi_a(k, keys…)` with k up to 16, by writing the script again from its keys. */
function parseLeaf(leaf: Uint8Array): Multisig | undefined {
  const keys = Array.from({ length: Math.floor(leaf.length / 34) }, (_, at) =>
    leaf.subarray(34 * at + 1, 34 * at + 33),
  );
  const checks = concat(keys.flatMap((key, at) => [push(key), Uint8Array.of(at === 0 ? OP.CHECKSIG : OP_CHECKSIGADD)]));
  if (keys.length === 1 && sameBytes(leaf, checks)) return { required: 1, keys };
  const count = leaf.at(-2) ?? 0;
  const isMultisig = count >= OP[1] && count <= OP[16] && keys.length > 0;
  const matches = isMultisig && sameBytes(leaf, concat([checks, Uint8Array.of(count, OP_NUMEQUAL)]));
  return matches ? { required: count - OP[1] + 1, keys } : undefined;
}
