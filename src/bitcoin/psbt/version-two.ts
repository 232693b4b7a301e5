import { view } from '../../base/bytes.js';
import { Malformed } from '../byte-reader.js';
import type { Transaction } from '../transaction.js';
import { type FieldMap, GLOBAL, INPUT, OUTPUT, type PsbtMaps, valueIn } from './fields.js';

const FINAL_SEQUENCE = 0xffff_ffff;
const INPUTS_AND_OUTPUTS_MODIFIABLE = 0b11;

export function uint32In(map: FieldMap, type: number): number | undefined {
  const value = valueIn(map, type);
  return value && view(value).readUInt32LE();
}

/** Puts together the transaction that a version 2 PSBT spreads over its checked fields (BIP-370). */
export function assembleTransaction({ global, inputs, outputs }: PsbtMaps): Transaction {
  return {
    version: uint32In(global, GLOBAL.txVersion) as number,
    inputs: inputs.map((map) => ({
      previousHash: valueIn(map, INPUT.previousHash) as Uint8Array,
      vout: uint32In(map, INPUT.vout) as number,
      sequence: uint32In(map, INPUT.sequence) ?? FINAL_SEQUENCE,
      scriptSig: new Uint8Array(),
      witness: [],
    })),
    outputs: outputs.map((map) => ({
      sats: view(valueIn(map, OUTPUT.amount) as Uint8Array).readBigUInt64LE(),
      script: valueIn(map, OUTPUT.script) ?? new Uint8Array(),
    })),
    locktime: requiredLocktime(inputs) ?? uint32In(global, GLOBAL.fallbackLocktime) ?? 0,
  };
}

/** BIP-370 says that a signer marks the inputs and outputs as fixed once a SIGHASH_ALL signature covers them. */
export function markUnmodifiable(global: FieldMap): FieldMap {
  return global.map((field) =>
    field.type === GLOBAL.modifiable
      ? { ...field, value: Uint8Array.from(field.value, (flags) => flags & ~INPUTS_AND_OUTPUTS_MODIFIABLE) }
      : field,
  );
}

/** What any copy has fixed stays fixed, and a copy without the flags has fixed everything. Other flags add up. */
export function mergeModifiable(global: FieldMap, copies: readonly (Uint8Array | undefined)[]): FieldMap {
  const all = copies.map((flags) => flags?.[0] ?? 0);
  const open = all.reduce((flags, next) => flags & next, INPUTS_AND_OUTPUTS_MODIFIABLE);
  const merged = all.reduce((flags, next) => flags | (next & ~INPUTS_AND_OUTPUTS_MODIFIABLE), open);
  return global.map((field) => (field.type === GLOBAL.modifiable ? { ...field, value: Uint8Array.of(merged) } : field));
}

// The latest locktime, by height or by time, whichever every input accepts. If they accept both, the height is used.
function requiredLocktime(inputs: readonly FieldMap[]): number | undefined {
  const kinds = [INPUT.heightLock, INPUT.timeLock];
  const locked = inputs.filter((map) => kinds.some((kind) => valueIn(map, kind)));
  if (locked.length === 0) return undefined;
  for (const kind of kinds) {
    const locks = locked.flatMap((map) => uint32In(map, kind) ?? []);
    if (locks.length === locked.length) return Math.max(...locks);
  }
  throw new Malformed('one input needs a locktime by height and another by time');
}
