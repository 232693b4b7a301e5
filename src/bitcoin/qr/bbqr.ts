// BBQr (bbqr.org). A part is "B$", the encoding, the kind, the count and the index in base 36, and a slice of the data.
import { base32nopad, hex } from '@scure/base';
import { concat } from '../../base/bytes.js';
import { systemCodeOf } from '../../base/errors.js';
import {
  damagedQr,
  MAX_PARTS,
  missingParts,
  mixedQr,
  oversizeQr,
  type QrPayload,
  type QrProgress,
  zlib,
} from './payload.js';

const HEADER_LENGTH = 8;
const letters: Readonly<Record<QrPayload['kind'], string>> = {
  psbt: 'P',
  transaction: 'T',
  json: 'J',
  text: 'U',
  bytes: 'B',
};

/** Splits a payload into the fewest parts of at most `capacity` characters, if BBQr can count that many. */
export function splitBbqr({ kind, bytes }: QrPayload, capacity: number, minParts = 1): string[] | undefined {
  // Small devices keep a window of 2^10 bytes, so the format allows no larger one.
  const packed = zlib().deflateRawSync(bytes, { windowBits: 10, level: 9 });
  const [encoding, data] = packed.length < bytes.length ? ['Z', packed] : ['2', bytes];
  // Each part must hold whole bytes, and base32 writes 5 of them as 8 characters.
  const groups = Math.max(1, Math.ceil(data.length / 5));
  const fewest = Math.ceil(groups / Math.floor((capacity - HEADER_LENGTH) / 8));
  if (fewest < 1 || fewest > MAX_PARTS) return undefined;
  const groupsInPart = Math.ceil(groups / Math.max(fewest, minParts));
  const [count, size] = [Math.ceil(groups / groupsInPart), 5 * groupsInPart];
  const base36 = (number: number): string => number.toString(36).toUpperCase().padStart(2, '0');
  return Array.from({ length: count }, (_, index) => {
    const slice = base32nopad.encode(data.subarray(index * size, (index + 1) * size));
    return `B$${encoding}${letters[kind]}${base36(count)}${base36(index)}${slice}`;
  });
}

/** Joins upper-case parts, in any order. Unpacking stops as soon as it passes `maxBytes`. */
export function joinBbqr(parts: readonly string[], maxBytes: number): QrProgress {
  const slices = new Map<number, string>();
  const series = parts[0]?.slice(0, 6) ?? '';
  const count = Number.parseInt(series.slice(4), 36);
  for (const part of parts) {
    if (!/^B\$[H2Z][A-Z][0-9A-Z]{4}/.test(part)) throw damagedQr('a part has no BBQr header');
    const [index, slice] = [Number.parseInt(part.slice(6, HEADER_LENGTH), 36), part.slice(HEADER_LENGTH)];
    if (!part.startsWith(series)) throw mixedQr();
    if (index >= count) throw damagedQr(`it has a part ${index + 1} of ${count}`);
    // A scan that was cut short does no harm beside a whole one.
    const known = slices.get(index) ?? '';
    if (slice.startsWith(known)) slices.set(index, slice);
    else if (!known.startsWith(slice)) throw mixedQr();
  }
  const missing = missingParts(count, (index) => slices.has(index));
  if (missing.length > 0) return { parts: count, missing, payload: undefined };

  const ordered = Array.from({ length: count }, (_, index) => slices.get(index) as string);
  // BBQr has no checksum, but all parts save the last are equally long.
  const longest = Math.max(...ordered.map(({ length }) => length));
  const short = ordered.slice(0, -1).findIndex(({ length }) => length < longest);
  if (short >= 0) throw damagedQr(`part ${short + 1} is cut short`);
  const data = concat(ordered.map((slice, index) => decodeSlice(slice, series[2] === 'H' ? hex : base32nopad, index)));
  const kind = (Object.keys(letters) as QrPayload['kind'][]).find((name) => letters[name] === series[3]) ?? 'bytes';
  return { parts: count, missing, payload: { kind, bytes: series[2] === 'Z' ? inflate(data, maxBytes) : data } };
}

function decodeSlice(slice: string, coder: { decode(text: string): Uint8Array }, index: number): Uint8Array {
  try {
    return coder.decode(slice);
  } catch {
    throw damagedQr(`part ${index + 1} is cut short or holds a stray character`);
  }
}

function inflate(data: Uint8Array, maxBytes: number): Uint8Array {
  try {
    return zlib().inflateRawSync(data, { maxOutputLength: maxBytes });
  } catch (error) {
    throw systemCodeOf(error) === 'ERR_BUFFER_TOO_LARGE' ? oversizeQr(maxBytes) : damagedQr('it does not unpack');
  }
}
