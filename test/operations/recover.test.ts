import { HDKey } from '@scure/bip32';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parsePath } from '../../src/bitcoin/path.js';
import { encryptBackup } from '../../src/card/backup-cipher.js';
import { recoverBackup } from '../../src/operations/index.js';

// The root key and the first account of BIP-84's test vector.
const xprv =
  'xprv9s21ZrQH143K3GJpoapnV8SFfukcVBSfeCficPSGfubmSFDxo1kuHnLisriDvSnRRuL2Qrg5ggqHKNVpxR86QEC8w35uxmGoggxtQTPvfUu';
const firstKey = '0330d54fd0dd420a6e5f8d3624f5f3482cae350f79d5f0753bf5beef9c2d91af3c';
const key = '00112233445566778899aabbccddeeff';
const backupAt = (path) => Buffer.from(encryptBackup({ xprv, path: parsePath(path) }, Buffer.from(key, 'hex')));
const backup = backupAt('m/84h/0h/0h');
const [hex, base64] = [backup.toString('hex'), backup.toString('base64')];

test.each([
  ['binary', backup],
  ['hex', Buffer.from(`${hex}\n`)],
  ['upper-case hex in pairs', Buffer.from(hex.toUpperCase().replace(/../g, '$& '))],
  ['hex with 0x', Buffer.from(`0x${hex}`)],
  ['wrapped base64', Buffer.from(base64.replace(/.{64}/g, '$&\r\n'))],
  ['quoted base64 with a byte-order mark', Buffer.from(`\uFEFF"${base64}"`)],
  ['base64 in UTF-16', Buffer.from(`\uFEFF${base64}\r\n`, 'utf16le')],
  ['URL-safe base64', Buffer.from(backup.toString('base64url'))],
])('a backup in %s opens, and shows no private key', (_, file) => {
  const result = recoverBackup({ backup: file, key });
  expect(result).toMatchObject({
    fingerprint: '73c5da0a',
    path: 'm/84h/0h/0h',
    warnings: [expect.stringContaining('lost or broken')],
  });
  expect(JSON.stringify(result)).not.toContain('prv');
});

test.each([key.toUpperCase(), key.replace(/.{4}/g, '$& '), key.replace(/.{8}/g, '$&-'), `0x${key}\r\n`])(
  'the key may be written %j',
  (written) => expect(recoverBackup({ backup, key: written }).fingerprint).toBe('73c5da0a'),
);

test('the revealed descriptors hold the private account key, for the chosen network', () => {
  const { xprv: revealed, descriptors } = recoverBackup({ backup, key, reveal: true });
  const [, accountKey] = /^wpkh\(\[73c5da0a\/84h\/0h\/0h\](xprv\w+)\/0\/\*\)#\w{8}$/.exec(descriptors[0]);
  const { publicKey } = HDKey.fromExtendedKey(accountKey).derive('m/0/0');
  expect({ revealed, firstKey: Buffer.from(publicKey).toString('hex') }).toEqual({ revealed: xprv, firstKey });
  expect(recoverBackup({ backup, key, reveal: true, chain: 'test' }).descriptors[1]).toMatch(/\]tprv\w+\/1\/\*/);
});

test('a backup made on a multisig path says which account its descriptors are for', () => {
  const { path, warnings } = recoverBackup({ backup: backupAt('m/45h'), key, reveal: true });
  expect({ path, secondWarning: warnings[1] }).toEqual({
    path: 'm/45h',
    secondWarning: expect.stringContaining('descriptors are for m/84h/0h/0h'),
  });
});

test.each([
  ['a wrong key', backup, 'ff'.repeat(16), /does not open/],
  ['a PIN as the key', backup, '123456', /32 hex digits, and this one has 6\.$/],
  ['an empty file', Buffer.alloc(0), key, /it is empty/],
  ['a cut-off file', backup.subarray(0, 60), key, /too short/],
  ['half a hex byte', Buffer.from(hex.slice(1)), key, /odd number/],
  ['prose', Buffer.from('My backup is in the safe.'), key, /neither hex nor base64/],
  ['a flipped bit', backup.map((byte, at) => (at === 50 ? byte ^ 1 : byte)), key, /damaged/],
])('%s is named', (_, file, written, message) => {
  expect(() => recoverBackup({ backup: file, key: written })).toThrow(message);
});

test('any other bytes are refused cleanly', () => {
  const refused = (file) =>
    void expect(() => recoverBackup({ backup: file, key })).toThrow(expect.objectContaining({ code: 'bad-input' }));
  fc.assert(fc.property(fc.uint8Array({ maxLength: 300, size: 'max' }), refused), { seed: 4 });
});

test("a backup made on Nunchuk's legacy path lists every usual account, and reveals the native segwit one too", () => {
  const { accounts, descriptors, warnings } = recoverBackup({
    backup: backupAt('m/44h/0h/0h'),
    key,
    reveal: true,
  });
  // The first addresses that BIP-84, and the test vectors of the same seed for BIP-44 and BIP-49, give.
  expect(accounts.map(({ path, address }) => ({ path, address }))).toEqual([
    { path: 'm/44h/0h/0h', address: '1LqBGSKuX5yYUonjxT5qGfpUsXKYYWeabA' },
    { path: 'm/84h/0h/0h', address: 'bc1qcr8te4kr609gcawutmrza0j4xv80jy8z306fyu' },
    { path: 'm/49h/0h/0h', address: '37VucYSaXLCAsxYyAPfbSi9eh4iEcbShgf' },
    { path: 'm/48h/0h/0h/2h', address: null },
    { path: 'm/48h/0h/0h/1h', address: null },
  ]);
  expect(accounts[1].electrumKey).toBe(
    'zprvAdG4iTXWBoARxkkzNpNh8r6Qag3irQB8PzEMkAFeTRXxHpbF9z4QgEvBRmfvqWvGp42t42nvgGpNgYSJA9iefm1yYNZKEm7z6qUWCroSQnE',
  );
  expect(descriptors.map((descriptor) => descriptor.replace(/xprv\w+|#.*/g, ''))).toEqual([
    'pkh([73c5da0a/44h/0h/0h]/0/*)',
    'pkh([73c5da0a/44h/0h/0h]/1/*)',
    'wpkh([73c5da0a/84h/0h/0h]/0/*)',
    'wpkh([73c5da0a/84h/0h/0h]/1/*)',
  ]);
  expect(warnings[1]).toContain('most wallets use m/84h/0h/0h');
});

test("a path chooses the account, and a test card's backup lists the main chain's accounts too", () => {
  const found = recoverBackup({ backup: backupAt('m/84h/1h/0h'), key, path: "49'/0'/7'", reveal: true });
  expect({
    path: found.path,
    descriptorStart: found.descriptors[1].slice(0, 28),
    electrumPrefix: found.accounts[0].electrumKey.slice(0, 4),
  }).toEqual({ path: 'm/49h/0h/7h', descriptorStart: 'sh(wpkh([73c5da0a/49h/0h/7h]', electrumPrefix: 'yprv' });
  expect(found.accounts.slice(0, 3).map(({ path }) => path)).toEqual(['m/49h/0h/7h', 'm/84h/1h/0h', 'm/84h/0h/0h']);
});
