import { expect, test } from 'vitest';
import { decodeText } from '../../src/base/decode-text.js';

const text = 'cHNidP8 é 🙂\r\n';
const bigEndian = (value) => Buffer.from(value, 'utf16le').swap16();

test.each([
  ['UTF-8', Buffer.from(text)],
  ['UTF-8 with a mark', Buffer.from(`\uFEFF${text}`)],
  ['UTF-8 with two marks', Buffer.from(`\uFEFF\uFEFF${text}`)],
  ['UTF-16LE', Buffer.from(text, 'utf16le')],
  ['UTF-16LE with a mark', Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ['UTF-16BE', bigEndian(text)],
  ['UTF-16BE with a mark', bigEndian(`\uFEFF${text}`)],
])('%s gives the same text, and its bytes are left alone', (_, bytes) => {
  const before = Buffer.from(bytes);
  expect(decodeText(bytes)).toBe(text);
  expect(bytes).toEqual(before);
});

test('no bytes are no text, and a cut-off last character is dropped', () => {
  expect(decodeText(new Uint8Array())).toBe('');
  expect(decodeText(bigEndian('\uFEFFab').subarray(0, 5))).toBe('a');
});
