import { concat } from '../../base/bytes.js';
import { compactSize, withLength } from '../byte-writer.js';
import type { FieldMap, PsbtMaps } from './fields.js';

/** `psbt` and 0xff. */
export const PSBT_MAGIC = Uint8Array.of(0x70, 0x73, 0x62, 0x74, 0xff);

export function writePsbt({ global, inputs, outputs }: PsbtMaps): Uint8Array {
  return concat([PSBT_MAGIC, ...[global, ...inputs, ...outputs].flatMap(writeMap)]);
}

function writeMap(map: FieldMap): Uint8Array[] {
  const fields = map.flatMap(({ type, keyData, value }) => [
    withLength(concat([compactSize(type), keyData])),
    compactSize(value.length),
    value,
  ]);
  return [...fields, Uint8Array.of(0)];
}
