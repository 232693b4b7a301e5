import { readFileSync } from 'node:fs';
import { constants, deflateRawSync, inflateRawSync } from 'node:zlib';
import { base32nopad } from '@scure/base';
import { joinQRs, splitQRs } from 'bbqr';
import fc from 'fast-check';
import { encode } from 'uqr';
import { describe, expect, test } from 'vitest';
import { concat, fromHex, utf8 } from '../../src/base/bytes.js';
import { decodePsbt } from '../../src/bitcoin/psbt/encoding.js';
import { splitBbqr } from '../../src/bitcoin/qr/bbqr.js';
import { fromBytewords, toBytewords } from '../../src/bitcoin/qr/bytewords.js';
import { xoshiro } from '../../src/bitcoin/qr/fountain.js';
import { joinQrText, readQrText } from '../../src/bitcoin/qr/join.js';
import { qrFormats, splitForQr } from '../../src/bitcoin/qr/split.js';
import { splitUr } from '../../src/bitcoin/qr/ur.js';
import { qrCodesFor } from '../../src/operations/jobs/qr-codes.js';
import { base64, hex } from '../support/psbt-builder.js';

const scan = readFileSync(new URL('../fixtures/proofs/bbqr.txt', import.meta.url), 'utf8');
const psbt = { kind: 'psbt', bytes: base32nopad.decode(scan.trim().slice(8)) };
const joined = (frames) => hex(joinQrText(frames.join('\n')).bytes);
const framesOf = (format, payload = psbt) => splitForQr(payload, { format, maxModules: 37 }).frames;

/** The test messages of Blockchain Commons' reference implementation. */
function wolf(length) {
  const random = xoshiro(utf8('Wolf'));
  return Uint8Array.from({ length }, () => Math.floor(random() * 256));
}

describe('UR', () => {
  // From the tests of Blockchain Commons' bc-ur: 256 bytes in 9 fragments. Parts 10 and up are mixed.
  const published = Object.fromEntries(
    [
      '1-9/lpadascfadaxcywenbpljkhdcahkadaemejtswhhylkepmykhhtsytsnoyoyaxaedsuttydmmhhpktpmsrjtdkgslpgh',
      '9-9/lpasascfadaxcywenbpljkhdcajskecpmdckihdyhphfotjojtfmlnwmadspaxrkytbztpbauotbgtgtaeaevtgavtny',
      '12-9/lpbnascfadaxcywenbpljkhdcarllaluzmdmgstospeyiefmwejlwtpedamktksrvlcygmzemovovllarodtmtbnptrs',
      '13-9/lpbtascfadaxcywenbpljkhdcamtkgtpknghchchyketwsvwgwfdhpgmgtylctotzopdrpayoschcmhplffziachrfgd',
      '14-9/lpbaascfadaxcywenbpljkhdcapazewnvonnvdnsbyleynwtnsjkjndeoldydkbkdslgjkbbkortbelomueekgvstegt',
      '15-9/lpbsascfadaxcywenbpljkhdcaynmhpddpzmversbdqdfyrehnqzlugmjzmnmtwmrouohtstgsbsahpawkditkckynwt',
    ].map((part) => [Number.parseInt(part, 10), `ur:bytes/${part}`]),
  );
  const parts = splitUr({ kind: 'bytes', bytes: wolf(256) }, published[1].length);
  const edited = (part, change) => part.replace(/[A-Z]+$/, (words) => toBytewords(change(fromBytewords(words))));

  test('Bytewords match BCR-2020-012', () => {
    const body = fromHex('d99d6ca20150c7098580125e2ab0981253468b2dbc5202c11947da');
    expect(toBytewords(body).toLowerCase()).toBe('tantjzoeadgdstaslplabghydrpfmkbggufgludprfgmaosecffltnsoaawkbd');
  });

  test('the PSBT of BCR-2020-006 is read, and written with the same words', () => {
    const words =
      'hdosjojkidjyzmadaenyaoaeaeaeaohdvsknclrejnpebncnrnmnjojofejzeojlkerdonspkpkkdkykfelokgprpyutkpaeaeaeaeaezmzmzmzmlslgaaditiwpihbkispkfgrkbdaslewdfycprtjsprsgksecdratkkhktikewdcaadaeaeaeaezmzmzmzmaojopkwtayaeaeaeaecmaebbtphhdnjstiambdassoloimwmlyhygdnlcatnbggtaevyykahaeaeaeaecmaebbaeplptoevwwtyakoonlourgofgvsjydpcaltaemyaeaeaeaeaeaeaeaeaebkgdcarh';
    const payload = joinQrText(`ur:psbt/${words}`);
    expect(hex(payload.bytes)).toMatch(
      /^70736274ff01009a020000000258e87a21.{282}87008f000000000000000000$|^70736274ff01009a0200000002.*1d87008f0{18}$/,
    );
    expect(splitUr(payload, 1000)).toEqual([`UR:CRYPTO-PSBT/${words.toUpperCase()}`]);
  });

  test('parts match the reference implementation', () => {
    expect({ count: parts.length, first: parts[0], ninth: parts[8] }).toEqual({
      count: 9,
      first: published[1].toUpperCase(),
      ninth: published[9].toUpperCase(),
    });
  });

  test('four mixed parts stand in for any one of the seven fragments that they hold', () => {
    const mixed = [12, 13, 14, 15].map((number) => published[number]);
    const results = parts.map((_, lost) => readQrText([...mixed, ...parts.toSpliced(lost, 1)].join('\n')).payload);
    expect(results.filter(Boolean).map(({ bytes }) => hex(bytes))).toEqual(Array(7).fill(hex(wolf(256))));
    expect(readQrText(mixed.join('\n')).missing).toHaveLength(5);
  });

  test('a bad scan counts as missing, and does no harm beside a good one', () => {
    const bad = parts[3].replace(/(?<=\/.{40})../, 'AE');
    expect(readQrText(parts.with(3, bad).join('\n')).missing).toEqual([4]);
    expect(joined([bad, ...parts])).toBe(hex(wolf(256)));
  });

  test.each([
    [
      'a fragment that was swapped',
      parts.with(
        0,
        edited(parts[0], (body) => body.with(-1, 0)),
      ),
      /checksum/,
    ],
    ['a label that the part denies', [parts[0].replace('1-9', '2-9')], /damaged/],
    [
      'another type',
      ['ur:seed/oyadgdstaslplabghydrpfmkbggufgludprfgmamdpwmox'],
      /ur:seed, which tapstack does not read/,
    ],
    ['no byte string', ['ur:bytes/oyadgdstaslplabghydrpfmkbggufgludprfgmamdpwmox'], /string of bytes/],
    ['four billion parts', [`UR:BYTES/1-4294967295/${toBytewords(fromHex('85011affffffff01014100'))}`], /1295 parts/],
    [
      'a fragment that no code could hold',
      [`UR:BYTES/1-2/${toBytewords(concat([fromHex('8501020101590900'), new Uint8Array(0x900)]))}`],
      /damaged/,
    ],
  ])('%s is refused', (_, frames, cause) => {
    expect(() => joined(frames)).toThrow(cause);
  });
});

describe('BBQr', () => {
  const z = (bytes) => `B$ZP0100${base32nopad.encode(deflateRawSync(bytes))}`;

  test('all three encodings are read', () => {
    const halves = [0, 1].map(
      (at) => `B$HP020${at}${hex(psbt.bytes.subarray(at * 200, (at + 1) * 200)).toUpperCase()}`,
    );
    expect([[scan], halves, [z(psbt.bytes)]].map(joined)).toEqual(Array(3).fill(hex(psbt.bytes)));
  });

  test.each(['H', '2', 'Z'])("the reference implementation's parts in encoding %s join here", (encoding) => {
    const { parts } = splitQRs(psbt.bytes, 'P', { encoding, minSplit: 3, minVersion: 3 });
    expect({ hasThreePartsOrMore: parts.length >= 3, joined: joined(parts.toReversed()) }).toEqual({
      hasThreePartsOrMore: true,
      joined: hex(psbt.bytes),
    });
  });

  test.each([psbt.bytes, wolf(700)])('our parts join in the reference implementation (case %$)', (bytes) => {
    const { fileType, raw } = joinQRs([...framesOf('bbqr', { kind: 'psbt', bytes })]);
    expect({ fileType, hex: hex(raw) }).toEqual({ fileType: 'P', hex: hex(bytes) });
  });

  test('data is compressed only if that helps, and with the window of 1 kB that small devices keep', () => {
    expect(splitBbqr({ kind: 'text', bytes: utf8('foobar') }, 25)).toEqual(['B$2U0100MZXW6YTBOI']);
    const bytes = concat([wolf(2000), wolf(2000), new Uint8Array(500)]);
    const [frame] = splitBbqr({ kind: 'bytes', bytes }, 10_000);
    const unpacked = inflateRawSync(base32nopad.decode(frame.slice(8)), { windowBits: 10, chunkSize: 64 });
    expect({ header: frame.slice(0, 8), hex: hex(unpacked) }).toEqual({ header: 'B$ZB0100', hex: hex(bytes) });
  });

  test("unpacking stops at the PSBT's limit", () => {
    const megabyte = deflateRawSync(new Uint8Array(2 ** 20), { finishFlush: constants.Z_FULL_FLUSH });
    const bomb = concat([...Array(33).fill(megabyte), deflateRawSync('')]);
    expect(() => decodePsbt(`B$ZP0100${base32nopad.encode(bomb)}`)).toThrow(/unpacks to over 32 MB/);
    expect(joinQrText(z(new Uint8Array(1000)), 1000).bytes).toHaveLength(1000);
  });

  test('a scan that was cut short does no harm beside a whole one', () => {
    const frames = framesOf('bbqr');
    expect(joined([frames[0].slice(0, 40), ...frames, frames[1].slice(0, 40)])).toBe(hex(psbt.bytes));
  });

  test.each([
    [['B$HP0200AA', 'B$HP0200BB'], /more than one QR code/],
    [['B$HP0200AA', 'B$HT0201BB'], /more than one QR code/],
    [['B$HP0202AA'], /part 3 of 2/],
    [['B$HP0000AA'], /part 1 of 0/],
    [['B$HP0300AA', 'B$HP0301BBBB', 'B$HP0302CC'], /part 1 is cut short/],
    [['B$2P0100AAA1'], /part 1 is cut short or holds a stray/],
    [[z(psbt.bytes).slice(0, 88)], /does not unpack/],
  ])('%j is refused', (frames, cause) => {
    expect(() => joined(frames)).toThrow(cause);
  });
});

describe.each(qrFormats)('a series in %s', (format) => {
  const frames = framesOf(format);

  test('fits its size, and joins in any order and with repeats', () => {
    const series = fc.tuple(
      fc.uint8Array({ minLength: 1, maxLength: 900, size: 'max' }),
      fc.integer({ min: 33, max: 60 }),
      fc.nat(),
    );
    fc.assert(
      fc.property(series, ([bytes, maxModules, turn]) => {
        const { frames, version } = splitForQr({ kind: 'psbt', bytes }, { format, maxModules });
        const longest = frames.reduce((most, frame) => (frame.length > most.length ? frame : most));
        expect(encode(longest, { maskPattern: 0 }).version).toBe(version);
        expect(17 + 4 * version).toBeLessThanOrEqual(maxModules);
        expect(joined([...frames.slice(turn % frames.length), ...frames.toReversed()])).toBe(hex(bytes));
      }),
      { seed: 1, numRuns: 40 },
    );
  });

  test.each([
    ['in lower case, with tabs', frames.join('\t').toLowerCase()],
    ['with nothing between the parts', frames.join('')],
    ['from zbarimg', `${frames.map((frame) => `QR-Code:${frame}\n`).join('')}scanned 9 barcode symbols\n`],
    ["with a scanner's marks and CR", frames.map((frame) => `]Q1${frame}\r`).join('')],
    ['as JSON', JSON.stringify(frames)],
    ['numbered', frames.map((frame, at) => `${at} ${frame}`).join('\n')],
    ['wrapped by mail', frames.map((frame) => frame.replace(/.{72}/g, '$&\r\n')).join('\r\n')],
    ['in UTF-16', Buffer.from(`\uFEFF${frames.join('\r\n')}`, 'utf16le')],
  ])('is read as a PSBT %s', (_, source) => {
    const { bytes, encoding } = decodePsbt(source);
    expect({ hex: hex(bytes), encoding }).toEqual({ hex: hex(psbt.bytes), encoding: 'base64' });
  });

  test('says which parts are missing', () => {
    const long = framesOf(format, { kind: 'psbt', bytes: wolf(2000) });
    const without =
      (...lost) =>
      () =>
        joined(long.filter((_, at) => !lost.includes(at + 1)));
    expect(without(3)).toThrow(`The QR code has ${long.length} parts, and part 3 is missing.`);
    expect(without(1, 2, 5, 6, 7, 9)).toThrow('parts 1, 2, 5 to 7 and 9 are missing.');
    expect(without(1, 3, 5, 7, 9, 11, 13, 15, 17)).toThrow('13, 15 and others are missing.');
  });

  test('is not mixed up with another', () => {
    const other = framesOf(format, { kind: 'psbt', bytes: wolf(900) });
    expect(() => joined([...frames, other[1]])).toThrow(/more than one QR code/);
    expect(() => joined([...frames, framesOf(format === 'ur' ? 'bbqr' : 'ur')[0]])).toThrow(/more than one QR code/);
  });

  test('is not made if it would have too many parts', () => {
    expect(splitForQr({ kind: 'psbt', bytes: wolf(14_000) }, { format, maxModules: 21 })).toBeUndefined();
    expect(splitForQr(psbt, { format, maxModules: 20 })).toBeUndefined();
  });
});

test('a PSBT that fits in one code is plain base64, which is read back however often it is scanned', () => {
  const text = base64(psbt.bytes);
  expect(splitForQr(psbt)).toEqual({ format: 'plain', frames: [text], version: encode(text).version });
  expect(hex(decodePsbt(`QR-Code:${text}\n`.repeat(2)).bytes)).toBe(hex(psbt.bytes));
  expect(splitForQr(psbt, { maxModules: 37 }).format).toBe('bbqr');
  expect(splitForQr({ kind: 'text', bytes: utf8('café') }).format).toBe('bbqr');
});

test('the longest plain text of each version fits in it', () => {
  let last = { version: 1, frames: [''] };
  for (let length = 1; last.format !== 'bbqr'; length++) {
    const next = splitForQr({ kind: 'text', bytes: utf8('a'.repeat(length)) });
    if (next.version !== last.version)
      expect(encode(last.frames[0], { maskPattern: 0 }).version).toBeLessThanOrEqual(last.version);
    last = next;
  }
});

test('a flood of parts is refused', () => {
  const flood = Array.from({ length: 6000 }, (_, at) => `UR:BYTES/${at}-9/AE`);
  expect(() => joined(flood)).toThrow(/more text than/);
});

test('BBQr labels a JSON wallet file as JSON, and any other as text', () => {
  const typeOf = (text) => qrCodesFor({ kind: 'text', text }, { format: 'bbqr' }).frames[0][3];
  expect(['{"xfp":"EA606BA0"}', '[{"desc":""}]', '[ea606ba0/84h]tpub', '42'].map(typeOf).join('')).toBe('JJUU');
});
