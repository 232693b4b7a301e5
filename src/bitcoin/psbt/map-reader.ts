import { view } from '../../base/bytes.js';
import { ByteReader, Malformed } from '../byte-reader.js';
import type { Field, FieldMap } from './fields.js';

// Enough for the largest number of inputs, each with the origins and signatures of twenty cosigners.
const MAX_FIELDS = 500_000;

/** Splits a PSBT's body into its maps, and returns the next one at each call. */
export function createMapReader(reader: ByteReader): (place: string) => FieldMap {
  let total = 0;
  return (place) => {
    const map: Field[] = [];
    const seen = new Set<string>();
    for (let key = reader.withLength(); key.length > 0; key = reader.withLength()) {
      if (++total > MAX_FIELDS) throw new Malformed(`it has more than ${MAX_FIELDS} fields`);
      const id = view(key).toString('latin1');
      if (seen.has(id)) throw new Malformed(`${place} has the same field twice`);
      seen.add(id);
      const keyReader = new ByteReader(key);
      const type = keyReader.compactSize();
      if (!Number.isSafeInteger(type)) throw new Malformed(`${place} has a field of an impossible type`);
      map.push({ type, keyData: key.subarray(keyReader.position), value: reader.withLength() });
    }
    return map;
  };
}
