import { sameBytes, toHex, view } from '../../base/bytes.js';
import { TapstackError } from '../../base/errors.js';
import { ByteReader, Malformed, readWhole } from '../byte-reader.js';
import {
  parseTransaction,
  readOutput,
  readWitness,
  skimTransaction,
  type Transaction,
  type TxInput,
  type TxOutput,
} from '../transaction.js';
import { draw } from '../work-budget.js';
import { checkFields, globalRules, inputRules, outputRules, type Rules } from './field-rules.js';
import { type Field, type FieldMap, fieldsIn, GLOBAL, INPUT, OUTPUT, secretTypes, valueIn } from './fields.js';
import type { Origin, Psbt, PsbtInput, ScriptHints } from './psbt.js';
import { assembleTransaction, uint32In } from './version-two.js';
import { PSBT_MAGIC } from './write-psbt.js';

/** The most inputs, and the most outputs, that are read. Nodes relay no transaction with nearly so many. */
const MAX_ENTRIES = 10_000;
// A field is a key, a value and what is read from them, and it is written and read again when the PSBT is signed.
const ITEMS_IN_A_FIELD = 6;

/**
 * Reads a binary PSBT of version 0 or 2. The result shares memory with `bytes`. Each field keeps its bytes and its
 * place. Of the 53 valid test vectors, `@scure/btc-signer` 2.4.1 reads 50 and writes 41 back unchanged; with its checks
 * off, it reads all and writes 49 back unchanged.
 */
export function parsePsbt(bytes: Uint8Array): Psbt {
  try {
    return read(new ByteReader(bytes));
  } catch (thrown) {
    if (!(thrown instanceof Malformed)) throw thrown;
    throw damagedPsbt(thrown.message);
  }
}

export function damagedPsbt(reason: string): TapstackError {
  return new TapstackError('bad-input', `The PSBT is damaged: ${reason}.`, 'Save or copy it from your wallet again.');
}

function read(reader: ByteReader): Psbt {
  if (!sameBytes(reader.bytes(PSBT_MAGIC.length), PSBT_MAGIC)) throw new Malformed('it does not start as a PSBT does');
  const global = readMap(reader, 'the header');
  const version = versionOf(global);
  checkFields(global, globalRules, version, 'the header');
  const unsigned = version === 0 ? unsignedTransaction(global) : undefined;

  function readMaps(kind: string, count: number, rules: Rules): FieldMap[] {
    if (count > MAX_ENTRIES) {
      throw new TapstackError(
        'bad-input',
        `The PSBT has more than ${MAX_ENTRIES} ${kind}s, which is the limit.`,
        'Split the payment.',
      );
    }
    return Array.from({ length: count }, (_, index) => {
      const map = readMap(reader, `${kind} ${index + 1}`);
      checkFields(map, rules, version, `${kind} ${index + 1}`);
      return map;
    });
  }
  const inputs = readMaps('input', unsigned?.inputs.length ?? countIn(global, GLOBAL.inputCount), inputRules);
  const outputs = readMaps('output', unsigned?.outputs.length ?? countIn(global, GLOBAL.outputCount), outputRules);
  // Editors and shells end even a binary file with a line break.
  if (reader.bytes(reader.remaining).some((byte) => byte !== 0x0a && byte !== 0x0d)) {
    throw new Malformed('it goes on after its last output');
  }

  const maps = { global, inputs, outputs };
  const tx = unsigned ?? assembleTransaction(maps);
  return {
    version,
    maps,
    tx,
    xpubs: fieldsIn(global, GLOBAL.xpub).map(({ keyData, value }) => ({ ...readOrigin(value), xpub: keyData })),
    inputs: inputs.map((map, index) => readInput(map, tx.inputs[index] as TxInput, index)),
    outputs: outputs.map((map, index) => ({
      ...(tx.outputs[index] as TxOutput),
      ...readHints(map, OUTPUT),
      awaitsScript: version === 2 && !valueIn(map, OUTPUT.script),
    })),
  };
}

function readMap(reader: ByteReader, place: string): FieldMap {
  const map: Field[] = [];
  const seen = new Set<string>();
  for (let key = reader.withLength(); key.length > 0; key = reader.withLength()) {
    draw('item', ITEMS_IN_A_FIELD);
    const id = view(key).toString('latin1');
    if (seen.has(id)) throw new Malformed(`${place} has the same field twice`);
    seen.add(id);
    const keyReader = new ByteReader(key);
    const type = keyReader.compactSize();
    if (!Number.isSafeInteger(type)) throw new Malformed(`${place} has a field of an impossible type`);
    map.push({ type, keyData: key.subarray(keyReader.position), value: reader.withLength() });
  }
  return map;
}

function versionOf(global: FieldMap): 0 | 2 {
  const version = valueIn(global, GLOBAL.version)?.length === 4 ? uint32In(global, GLOBAL.version) : 0;
  if (version === 0 || version === 2) return version;
  throw new TapstackError(
    'bad-input',
    `The PSBT is of version ${version}; only versions 0 and 2 can be read.`,
    'Have the wallet save one of those.',
  );
}

function countIn(global: FieldMap, type: number): number {
  return new ByteReader(valueIn(global, type) as Uint8Array).compactSize();
}

function unsignedTransaction(global: FieldMap): Transaction {
  const bytes = valueIn(global, GLOBAL.unsignedTx) as Uint8Array;
  const tx = naming('its unsigned transaction', () => parseTransaction(bytes, { segwit: false }));
  if (tx.inputs.some((input) => input.scriptSig.length > 0)) {
    throw new Malformed('its unsigned transaction holds a signature script');
  }
  return tx;
}

function readInput(map: FieldMap, { previousHash, vout, sequence }: TxInput, index: number): PsbtInput {
  const previous = valueIn(map, INPUT.previousTx);
  const previousTx =
    previous && naming(`the previous transaction of input ${index + 1}`, () => skimTransaction(previous, vout));
  const utxo = valueIn(map, INPUT.witnessUtxo);
  const scriptSig = valueIn(map, INPUT.finalScriptSig) ?? new Uint8Array();
  const rawWitness = valueIn(map, INPUT.finalWitness);
  const witness = rawWitness ? readWhole(rawWitness, readWitness) : [];
  return {
    ...readHints(map, INPUT),
    previousHash,
    vout,
    sequence,
    previousTx,
    witnessUtxo: utxo && readWhole(utxo, readOutput),
    sighashType: uint32In(map, INPUT.sighashType),
    signatures: fieldsIn(map, INPUT.signature).map(({ keyData, value }) => ({ publicKey: keyData, signature: value })),
    secrets: map.filter(({ type }) => secretTypes.includes(type)).map(({ value }) => value),
    final: scriptSig.length > 0 || witness.length > 0 ? { scriptSig, witness } : undefined,
  };
}

function readHints(map: FieldMap, types: typeof INPUT | typeof OUTPUT): ScriptHints {
  return {
    redeemScript: valueIn(map, types.redeemScript),
    witnessScript: valueIn(map, types.witnessScript),
    origins: fieldsIn(map, types.keyOrigin).map(({ keyData, value }) => ({ ...readOrigin(value), publicKey: keyData })),
    taprootOrigins: fieldsIn(map, types.tapKeyOrigin).map(({ value }) => {
      const reader = new ByteReader(value);
      reader.bytes(32 * reader.compactSize());
      return readOrigin(reader.bytes(reader.remaining));
    }),
  };
}

function readOrigin(bytes: Uint8Array): Origin {
  draw('step', bytes.length);
  const path = Array.from({ length: bytes.length / 4 - 1 }, (_, step) => view(bytes).readUInt32LE(4 + 4 * step));
  return { fingerprint: toHex(bytes.subarray(0, 4)), path };
}

function naming<Value>(part: string, readPart: () => Value): Value {
  try {
    return readPart();
  } catch (thrown) {
    throw thrown instanceof Malformed ? new Malformed(`${part} cannot be read (${thrown.message})`) : thrown;
  }
}
