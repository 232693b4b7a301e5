// Uniform Resources (BCR-2020-005): "UR:TYPE/" and a CBOR byte string in Bytewords, or "UR:TYPE/3-9/" and a part of one.
import { concat, utf8, view } from '../../base/bytes.js';
import { TapstackError } from '../../base/errors.js';
import { type ByteReader, Malformed, readWhole } from '../byte-reader.js';
import { fromBytewords, toBytewords } from './bytewords.js';
import { FountainDecoder } from './fountain.js';
import { refuseFirstVersion, type UrReaders, unreadUr } from './other-urs.js';
import { damagedQr, MAX_PARTS, missingParts, mixedQr, type QrPayload, type QrProgress, zlib } from './payload.js';

type Part = {
  readonly type: string;
  readonly number: number;
  readonly count: number;
  readonly length: number;
  readonly checksum: number;
  readonly data: Uint8Array;
};

const kinds: ReadonlyMap<string, QrPayload['kind']> = new Map([
  ['CRYPTO-PSBT', 'psbt'],
  ['PSBT', 'psbt'],
  ['BYTES', 'bytes'],
]);

// The largest QR code holds 4,296 characters, two for each byte.
const MAX_FRAGMENT_BYTES = 2148;

/** Splits a payload into the fewest parts of at most `capacity` characters, if that is not too many. */
export function splitUr({ kind, bytes }: QrPayload, capacity: number, minParts = 1): string[] | undefined {
  // The registry has renamed it to "psbt", but more wallets know the first name.
  const type = kind === 'psbt' ? 'CRYPTO-PSBT' : 'BYTES';
  const message = byteString(bytes);
  const fitsInOne = `UR:${type}/`.length + 2 * (message.length + 4) <= capacity;
  if (fitsInOne && minParts === 1) return [`UR:${type}/${toBytewords(message)}`];

  const checksum = zlib().crc32(message);
  const write = (number: number, count: number): string => {
    const data = new Uint8Array(Math.ceil(message.length / count));
    data.set(message.subarray((number - 1) * data.length, number * data.length));
    const numbers = [number, count, message.length, checksum].map((value) => head(UNSIGNED, value));
    return `UR:${type}/${number}-${count}/${toBytewords(concat([head(ARRAY, 5), ...numbers, byteString(data)]))}`;
  };
  for (let size = Math.min(capacity >> 1, message.length - 1); size > 0; size--) {
    const count = Math.ceil(message.length / size);
    if (count > MAX_PARTS) break;
    // The last part has the longest number.
    if (count >= minParts && write(count, count).length <= capacity)
      return Array.from({ length: count }, (_, at) => write(at + 1, count));
  }
  return undefined;
}

/** Joins upper-case parts, in any order. Mixed parts stand in for fragments that were missed. */
export function joinUr(texts: readonly string[], readers?: UrReaders): QrProgress {
  // Every part has a checksum, so a bad scan can be left out, as long as the others suffice.
  const parts = texts.flatMap((text) => readPart(text) ?? []).sort((a, b) => a.number - b.number);
  const [first] = parts;
  if (!first) {
    texts.forEach(refuseFirstVersion);
    throw damagedQr('it is cut short or holds a stray character');
  }
  const seriesOf = ({ type, count, length, checksum, data }: Part): string =>
    [type, count, length, checksum, data.length].join();
  if (parts.some((part) => seriesOf(part) !== seriesOf(first))) throw mixedQr();
  const read = readers?.get(first.type);
  const kind = read ? 'text' : kinds.get(first.type);
  if (!kind) throw unreadUr(first.type);
  if (first.count > MAX_PARTS) {
    const message = `That QR code has more than ${MAX_PARTS} parts, which is the limit.`;
    throw new TapstackError('bad-input', message, 'Have the wallet show denser codes, or use a file.');
  }

  const decoder = new FountainDecoder(first.count, first.checksum);
  for (const { number, data } of parts) decoder.add(number, data);
  const missing = missingParts(first.count, (index) => decoder.has(index));
  if (missing.length > 0) return { parts: first.count, missing, payload: undefined };
  const message = decoder.join().subarray(0, first.length);
  if (zlib().crc32(message) !== first.checksum) throw damagedQr('its parts do not add up to their checksum');
  const bytes = read ? utf8(read(message)) : readCbor(message, readByteString);
  if (!bytes) throw damagedQr('it does not hold a string of bytes');
  return { parts: first.count, missing, payload: { kind, bytes } };
}

function readPart(text: string): Part | undefined {
  const [start = '', type = '', sequence] = /^UR:([A-Z0-9-]{1,40})\/(?:(\d+-\d+)\/)?/.exec(text) ?? [];
  const body = start ? fromBytewords(text.slice(start.length)) : undefined;
  if (!body) return undefined;
  if (!sequence) return { type, number: 1, count: 1, length: body.length, checksum: zlib().crc32(body), data: body };
  return readCbor(body, (reader) => {
    const items = readHead(reader, ARRAY);
    const next = (): number => readHead(reader, UNSIGNED);
    const part = {
      type,
      number: next(),
      count: next(),
      length: next(),
      checksum: next(),
      data: readByteString(reader),
    };
    const { number, count, length, data } = part;
    const isLabelled = items === 5 && number > 0 && count > 0 && sequence === `${number}-${count}`;
    return isLabelled && data.length <= MAX_FRAGMENT_BYTES && length <= count * data.length ? part : undefined;
  });
}

// UR needs only the heads of three CBOR types. A full decoder would slow the start of every job that reads a PSBT.
const UNSIGNED = 0;
const BYTES = 2;
const ARRAY = 4;

function head(major: number, value: number): Uint8Array {
  if (value < 24) return Uint8Array.of((major << 5) | value);
  const power = value < 2 ** 8 ? 0 : value < 2 ** 16 ? 1 : 2;
  const bytes = Buffer.alloc(1 + 2 ** power, (major << 5) | (24 + power));
  bytes.writeUIntBE(value, 1, 2 ** power);
  return bytes;
}

function byteString(bytes: Uint8Array): Uint8Array {
  return concat([head(BYTES, bytes.length), bytes]);
}

function readHead(reader: ByteReader, major: number): number {
  const rest = (reader.bytes(1)[0] as number) - (major << 5);
  if (rest < 0 || rest > 26) throw new Malformed('it is another CBOR item');
  return rest < 24 ? rest : view(reader.bytes(2 ** (rest - 24))).readUIntBE(0, 2 ** (rest - 24));
}

function readByteString(reader: ByteReader): Uint8Array {
  return reader.bytes(readHead(reader, BYTES));
}

function readCbor<Value>(bytes: Uint8Array, read: (reader: ByteReader) => Value): Value | undefined {
  try {
    return readWhole(bytes, read);
  } catch (error) {
    if (error instanceof Malformed) return undefined;
    throw error;
  }
}
