import { readFileSync } from 'node:fs';
import { Transaction } from '@scure/btc-signer';
import { describe, expect, test } from 'vitest';
import { decodePsbt } from '../../src/bitcoin/psbt/encoding.js';
import { toBytewords } from '../../src/bitcoin/qr/bytewords.js';
import { readQrText } from '../../src/bitcoin/qr/join.js';

const file = (name) => readFileSync(new URL(`../fixtures/wallets/${name}`, import.meta.url), 'utf8');
const base64Of = (text) => Buffer.from(decodePsbt(text).bytes).toString('base64');

const pieces = file('specter-pMofN.txt').trim().split('\n');
const psbt = pieces.map((piece) => piece.slice('p1of3 '.length)).join('');

describe("Specter's pieces", () => {
  test('are joined in any order, with repeats and labels', () => {
    expect(Transaction.fromPSBT(decodePsbt(pieces.join('\n')).bytes).inputsLength).toBe(3);
    expect(base64Of([2, 0, 2, 1].map((at) => `QR-Code:${pieces[at]}`).join('\r\n'))).toBe(psbt);
  });

  test('say which are missing', () => expect(readQrText(pieces[1])).toMatchObject({ parts: 3, missing: [1, 3] }));

  test.each([
    { other: 'p2of3 AAAA', cause: /more than one QR code/ },
    { other: 'p4of4 AAAA', cause: /more than one QR code/ },
    { other: 'B$2P0100AAAA', cause: /more than one QR code/ },
    { other: 'p4of3 AAAA', cause: /no part 4/ },
  ])('do not go with $other', ({ other, cause }) => {
    expect(() => decodePsbt([...pieces, other].join('\n'))).toThrow(cause);
  });
});

describe("Electrum's base43", () => {
  const code = file('electrum-base43.txt').trim();

  test('is the same PSBT, however often it was scanned', () => {
    expect(base64Of(code)).toBe(psbt);
    expect(base64Of(`QR-Code:${code}\nQR-Code:${code}\n`)).toBe(psbt);
  });

  test('may hold the start of a BBQr part by chance', () => {
    expect(readQrText(`${code.slice(0, -8)}B$2P0100`).payload.kind).toBe('psbt');
  });

  test('is named if it is cut short', () => expect(() => decodePsbt(code.slice(0, -3))).toThrow(/Electrum's QR code/));
});

test.each([
  { text: file('crypto-output.txt'), message: /ur:crypto-output.*wallet's descriptor/, fix: /as a PSBT/ },
  { text: `ur:crypto-account/${toBytewords(Uint8Array.of(0xa0))}`, message: /one signer's key/, fix: /as a file/ },
  { text: `ur:crypto-seed/${toBytewords(Uint8Array.of(0xa0))}`, message: /a secret/, fix: /Keep it secret/ },
  { text: `ur:bytes/1of2/${'q2'.repeat(29)}/${'p7'.repeat(40)}`, message: /first version of UR/, fix: /legacy/ },
  { text: `ur:bytes/${'p7'.repeat(40)}`, message: /first version of UR/, fix: /legacy/ },
])('another UR is named as $message, with an export that works', ({ text, message, fix }) => {
  expect(() => decodePsbt(text)).toThrow(
    expect.objectContaining({ message: expect.stringMatching(message), fix: expect.stringMatching(fix) }),
  );
});
