import { HDKey } from '@scure/bip32';
import { describe, expect, test } from 'vitest';
import { slip132Form } from '../../src/bitcoin/account.js';
import { readCosignerKey } from '../../src/bitcoin/wallet/cosigner-key.js';
import { bip129 } from '../support/bip129.js';

const [{ xpub, record }, second] = bip129.signers;
const key = `[1cf0bf7e/48h/0h/0h/2h]${xpub}`;
const zpub = slip132Form(xpub, 'main', 'p2wsh');
const master = HDKey.fromMasterSeed(Buffer.alloc(32, 1));
const keyAt = (path, fingerprint = '11223344') =>
  `[${fingerprint}${path.slice(1)}]${master.derive(path).publicExtendedKey}`;
const json = (value) => JSON.stringify(value, null, 2);

describe('one key is read from', () => {
  test.each([
    ['a key with its origin', `[1CF0BF7E/48'/0'/0'/2']${xpub}`],
    ["Specter's and SeedSigner's SLIP-132 form", `[1cf0bf7e/48h/0h/0h/2h]${zpub}\n`],
    ['a key with the usual branches', `${key}/<0;1>/*`],
    ["Coldcard's descriptor template", `wsh(sortedmulti(M,${key}/0/*,...))`],
    ['a mail that wrapped it', `# Ann\nHere is my key:\n${key.replace(/.{60}/g, '$&\r\n')}\nRegards`],
    ['UTF-16', Buffer.from(`\uFEFF${key}\r\n`, 'utf16le')],
    [
      "Coldcard's and Passport's multisig key file",
      json({ p2sh_deriv: "m/45'", p2sh: second.xpub, p2wsh_deriv: "m/48'/0'/0'/2'", p2wsh: zpub, xfp: '1CF0BF7E' }),
    ],
    [
      "Coldcard's general export, by the master's fingerprint",
      json({ xfp: '1CF0BF7E', xpub: second.xpub, bip48_2: { xfp: 'AABBCCDD', deriv: 'm/48h/0h/0h/2h', xpub } }),
    ],
    ["BlueWallet's and Keystone's file", json({ xfp: '1CF0BF7E', xpub: zpub, path: "M/48'/0'/0'/2'" })],
    ["BIP-129's key record", record],
    ['that record as Windows saves it', `\uFEFF${record.replaceAll('\n', ' \r\n')}\r\n`],
    ["Sparrow's key record, which has no signature", record.split('\n').slice(0, 4).join('\n')],
  ])('%s', (_, source) => {
    expect(readCosignerKey(source, 'main')).toMatchObject({ expression: key, warnings: [] });
  });
});

test.each([
  ['nothing', ' \n', 'bad-input', /is empty/],
  ['a bare xpub', xpub, 'bad-input', /lacks its fingerprint and path/],
  ['a typing error', key.replace('FL8', 'FL9'), 'bad-input', /typing error/],
  ['a key with a character too many', `${key}a`, 'bad-input', /typing error/],
  ['a path that is too short', `[1cf0bf7e/48h/0h/0h]${xpub}`, 'bad-input', /from another path/],
  ['a path with another last step', `[1cf0bf7e/48h/0h/0h/1h]${xpub}`, 'bad-input', /from another path/],
  ['other branches', `${key}/<2;3>/*`, 'bad-input', /ends in \/<2;3>\/\*/],
  [
    'a single public key',
    `[1cf0bf7e/48h/0h/0h/2h]02${'79be667ef9dcbbac55a06295ce870b07029bfcdb2dce28d959f2815b16f81798'}`,
    'bad-input',
    /needs an xpub/,
  ],
  ['a whole wallet', bip129.record, 'bad-input', /several keys/],
  ['a file of single-key accounts', json({ xfp: '1CF0BF7E', xpub, bip84: { xpub } }), 'bad-input', /no key for native/],
  ['cut JSON', '{"xfp": "1CF', 'bad-input', /cut short/],
  ['an encrypted record', 'fbdbdb64'.repeat(70), 'bad-input', /encrypted BSMS/],
  ['too much', 'x'.repeat(65_537), 'bad-input', /64 KB/],
  ['a private key', json({ xfp: '1CF0BF7E', xprv: master.privateExtendedKey }), 'refused', /private key/],
  [
    'a key of a test network',
    `[1cf0bf7e/48h/0h/0h/2h]${slip132Form(xpub, 'test', 'p2wsh')}`,
    'refused',
    /test network/,
  ],
  ['a record whose fingerprint was changed', record.replace('1cf0', '2cf0'), 'bad-signature', /record was changed/],
  ['a record whose key was replaced', record.replace(xpub, second.xpub), 'bad-signature', /record was changed/],
])('%s is refused with its cause', (_, source, code, words) => {
  const refusal = expect.objectContaining({ code, message: expect.stringMatching(words) });
  expect(() => readCosignerKey(source, 'main')).toThrow(refusal);
});

test.each([
  [keyAt("m/84'/0'/0'"), /not meant for native segwit multisig/],
  [keyAt("m/48'/0'/0'/1'"), /not meant for native segwit multisig/],
  [keyAt("m/48'/1'/0'/2'"), /another network/],
  [keyAt("m/48'/0'/0'/2'", '00000000'), /zeros for a fingerprint/],
])('an unusual origin gives a warning (%#)', (source, words) => {
  expect(readCosignerKey(source, 'main').warnings).toEqual([expect.stringMatching(words)]);
});
