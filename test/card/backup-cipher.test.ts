import { createDecipheriv } from 'node:crypto';
import { HDKey } from '@scure/bip32';
import { expect, test } from 'vitest';
import { HARDENED } from '../../src/bitcoin/path.js';
import { decryptBackup, encryptBackup } from '../../src/card/backup-cipher.js';

const key = new Uint8Array(16).fill(0x41);
const contents = {
  xprv: HDKey.fromMasterSeed(key).privateExtendedKey,
  path: [12345, 123456, 12345678].map((step) => step + HARDENED),
};
const backup = encryptBackup(contents, key);

test('large path steps are written in hex, as Coinkite documents, and read back', () => {
  const text = createDecipheriv('aes-128-ctr', key, new Uint8Array(16)).update(backup).toString();
  expect(text).toBe(`${contents.xprv}\nm/12345h/0x0001e240h/0x00bc614eh\n`);
  expect(decryptBackup(backup, key)).toEqual(contents);
});

test('lines that later firmware may add are ignored', () => {
  expect(decryptBackup(Uint8Array.of(...backup, 1, 2, 3), key)).toEqual(contents);
});

test('a wrong key is told apart from a damaged file', () => {
  expect(() => decryptBackup(backup, new Uint8Array(16))).toThrow('does not open');
  expect(() => decryptBackup(backup.with(50, backup[50] ^ 1), key)).toThrow('damaged');
  expect(() => decryptBackup(backup.subarray(0, 100), key)).toThrow('damaged');
});

test('a backup whose path is damaged is not opened, and nor is any with a key of the wrong length', () => {
  const short = encryptBackup({ ...contents, path: [HARDENED] }, key);
  expect(() => decryptBackup(short.with(112, short[112] ^ 1), key)).toThrow(/damaged/);
  expect(() => decryptBackup(short, key.subarray(1))).toThrow(/32 hex digits/);
});
