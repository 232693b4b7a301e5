import { sameBytes } from '../../base/bytes.js';
import { type Field, type FieldMap, field, INPUT, type PsbtMaps } from './fields.js';
import type { PartialSignature } from './psbt.js';
import { markUnmodifiable } from './version-two.js';

export type InputSignature = PartialSignature & { readonly input: number };

/** Adds signatures, each in place of any that its key already had. Every other field keeps its bytes and order. */
export function addSignatures(maps: PsbtMaps, signatures: readonly InputSignature[]): PsbtMaps {
  if (signatures.length === 0) return maps;
  const inputs = [...maps.inputs];
  for (const { input, publicKey, signature } of signatures) {
    const others = (inputs[input] as FieldMap).filter(
      ({ type, keyData }) => type !== INPUT.signature || !sameBytes(keyData, publicKey),
    );
    inputs[input] = insertField(others, field(INPUT.signature, signature, publicKey));
  }
  return { ...maps, global: markUnmodifiable(maps.global), inputs };
}

/** Puts a field where a writer that sorts by type would. */
export function insertField(map: FieldMap, added: Field): FieldMap {
  return map.toSpliced(map.findLastIndex(({ type }) => type <= added.type) + 1, 0, added);
}
