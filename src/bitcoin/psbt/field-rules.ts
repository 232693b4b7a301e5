import { view } from '../../base/bytes.js';
import { Malformed, readWhole } from '../byte-reader.js';
import { readOutput, readWitness } from '../transaction.js';
import { FIRST_TIME_LOCK, type FieldMap, GLOBAL, INPUT, OUTPUT } from './fields.js';

type Test = (bytes: Uint8Array) => boolean;

type Rule = {
  readonly name: string;
  /** Checks the key's data. If this is missing, the key must have no data after its type. */
  readonly key?: Test;
  readonly value?: Test;
  /** The one PSBT version that has this field. */
  readonly only?: 0 | 2;
  /** Whether that version requires it. */
  readonly required?: true;
  /** The type of a field that may stand in for it. */
  readonly orElse?: number;
};

export type Rules = ReadonlyMap<number, Rule>;

const sized =
  (...lengths: number[]): Test =>
  (bytes) =>
    lengths.includes(bytes.length);

const readable =
  (read: Parameters<typeof readWhole>[1]): Test =>
  (bytes) => {
    try {
      readWhole(bytes, read);
      return true;
    } catch (thrown) {
      if (!(thrown instanceof Malformed)) throw thrown;
      return false;
    }
  };

const uint32Within =
  (least: number, limit: number): Test =>
  (bytes) =>
    bytes.length === 4 && view(bytes).readUInt32LE() >= least && view(bytes).readUInt32LE() < limit;

const compressedKey: Test = (bytes) => bytes.length === 33 && (bytes[0] === 2 || bytes[0] === 3);
const publicKey: Test = (bytes) => compressedKey(bytes) || (bytes.length === 65 && bytes[0] === 4);
const keyList: Test = (bytes) => bytes.length % 33 === 0;
const origin: Test = (bytes) => bytes.length >= 4 && bytes.length % 4 === 0 && bytes.length <= 4 * 256;
const tapOrigin = readable((reader) => {
  reader.bytes(32 * reader.compactSize());
  if (!origin(reader.bytes(reader.remaining))) throw new Malformed();
});
const count = readable((reader) => reader.compactSize());
const controlBlock: Test = (bytes) => bytes.length >= 33 && bytes.length % 32 === 1;
const notEmpty: Test = (bytes) => bytes.length > 0;

export const globalRules: Rules = new Map<number, Rule>([
  [GLOBAL.unsignedTx, { name: 'unsigned transaction', only: 0, required: true }],
  [GLOBAL.xpub, { name: 'xpub', key: sized(78), value: origin }],
  [GLOBAL.txVersion, { name: 'transaction version', value: sized(4), only: 2, required: true }],
  [GLOBAL.fallbackLocktime, { name: 'fallback locktime', value: sized(4), only: 2 }],
  [GLOBAL.inputCount, { name: 'input count', value: count, only: 2, required: true }],
  [GLOBAL.outputCount, { name: 'output count', value: count, only: 2, required: true }],
  [GLOBAL.modifiable, { name: 'modifiable flags', value: sized(1), only: 2 }],
  [GLOBAL.version, { name: 'version', value: sized(4) }],
]);

export const inputRules: Rules = new Map<number, Rule>([
  [INPUT.previousTx, { name: 'previous transaction' }],
  [INPUT.witnessUtxo, { name: 'witness UTXO', value: readable(readOutput) }],
  [INPUT.signature, { name: 'signature', key: publicKey }],
  [INPUT.sighashType, { name: 'sighash type', value: sized(4) }],
  [INPUT.redeemScript, { name: 'redeem script' }],
  [INPUT.witnessScript, { name: 'witness script' }],
  [INPUT.keyOrigin, { name: 'key origin', key: publicKey, value: origin }],
  [INPUT.finalScriptSig, { name: 'final script' }],
  [INPUT.finalWitness, { name: 'final witness', value: readable(readWitness) }],
  [INPUT.ripemd160, { name: 'RIPEMD-160 preimage', key: sized(20) }],
  [INPUT.sha256, { name: 'SHA-256 preimage', key: sized(32) }],
  [INPUT.hash160, { name: 'HASH160 preimage', key: sized(20) }],
  [INPUT.hash256, { name: 'HASH256 preimage', key: sized(32) }],
  [INPUT.previousHash, { name: 'previous txid', value: sized(32), only: 2, required: true }],
  [INPUT.vout, { name: 'output index', value: sized(4), only: 2, required: true }],
  [INPUT.sequence, { name: 'sequence', value: sized(4), only: 2 }],
  [INPUT.timeLock, { name: 'time lock', value: uint32Within(FIRST_TIME_LOCK, 2 ** 32), only: 2 }],
  [INPUT.heightLock, { name: 'height lock', value: uint32Within(1, FIRST_TIME_LOCK), only: 2 }],
  [INPUT.tapKeySignature, { name: 'Taproot signature', value: sized(64, 65) }],
  [INPUT.tapScriptSignature, { name: 'Taproot script signature', key: sized(64), value: sized(64, 65) }],
  [INPUT.tapLeafScript, { name: 'Taproot leaf script', key: controlBlock, value: notEmpty }],
  [INPUT.tapKeyOrigin, { name: 'Taproot key origin', key: sized(32), value: tapOrigin }],
  [INPUT.tapInternalKey, { name: 'Taproot internal key', value: sized(32) }],
  [INPUT.tapMerkleRoot, { name: 'Taproot Merkle root', value: sized(32) }],
  [INPUT.musigKeys, { name: 'MuSig2 key list', key: compressedKey, value: keyList }],
  [INPUT.musigNonce, { name: 'MuSig2 nonce', key: sized(66, 98), value: sized(66) }],
  [INPUT.musigSignature, { name: 'MuSig2 signature', key: sized(66, 98), value: sized(32) }],
]);

export const outputRules: Rules = new Map<number, Rule>([
  [OUTPUT.redeemScript, { name: 'redeem script' }],
  [OUTPUT.witnessScript, { name: 'witness script' }],
  [OUTPUT.keyOrigin, { name: 'key origin', key: publicKey, value: origin }],
  [OUTPUT.amount, { name: 'amount', value: sized(8), only: 2, required: true }],
  [OUTPUT.script, { name: 'script', only: 2, required: true, orElse: OUTPUT.silentPayment }],
  [OUTPUT.tapInternalKey, { name: 'Taproot internal key', value: sized(32) }],
  [OUTPUT.tapTree, { name: 'Taproot tree', value: notEmpty }],
  [OUTPUT.tapKeyOrigin, { name: 'Taproot key origin', key: sized(32), value: tapOrigin }],
  [OUTPUT.musigKeys, { name: 'MuSig2 key list', key: compressedKey, value: keyList }],
]);

/** Checks the shape of every field that a BIP defines. Fields of other types pass, and are kept. */
export function checkFields(map: FieldMap, rules: Rules, version: 0 | 2, place: string): void {
  for (const { type, keyData, value } of map) {
    const rule = rules.get(type);
    if (!rule) continue;
    if (!(rule.key ? rule.key(keyData) : keyData.length === 0)) {
      throw new Malformed(`the ${rule.name} of ${place} has a malformed key`);
    }
    if (rule.value && !rule.value(value)) throw new Malformed(`the ${rule.name} of ${place} is malformed`);
    if (rule.only !== undefined && rule.only !== version) {
      throw new Malformed(`the ${rule.name} of ${place} does not belong in version ${version}`);
    }
  }
  for (const [type, rule] of rules) {
    if (rule.required && rule.only === version && !map.some((found) => [type, rule.orElse].includes(found.type))) {
      throw new Malformed(`${place} has no ${rule.name}`);
    }
  }
}
