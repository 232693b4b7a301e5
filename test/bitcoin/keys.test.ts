import { HDKey } from '@scure/bip32';
import { describe, expect, test } from 'vitest';
import { toHex } from '../../src/base/bytes.js';
import { decodeXpub, derivePublicKey, encodeXpub } from '../../src/bitcoin/account.js';
import { accountAddress, addressOfScript, scriptOfAddress } from '../../src/bitcoin/address.js';
import { formatBtc, formatSats } from '../../src/bitcoin/amount.js';
import { accountDescriptors, parseAddressDescriptor } from '../../src/bitcoin/descriptor.js';
import { descriptorChecksum } from '../../src/bitcoin/descriptor-checksum.js';
import { exportFormats, parseExportFormat } from '../../src/bitcoin/export-format.js';
import { formatPath, parseAccountPath, parsePath } from '../../src/bitcoin/path.js';
import { walletFile } from '../../src/bitcoin/wallet-file.js';

// The account key of a real card, published in douglaz/cyberkrill.
const xpub =
  'xpub6BemYiVNp19a1ufcPyUNs1CFUVV6fp2vMkLoiQCXHaLyBCJ317M6jqM4y2k22naLNC4tZMCm597k2Bhomza5A1SM3VP9WBeaxbR1ErZkpw2';
const at = (path) => ({ ...decodeXpub(xpub), fingerprint: 'a1b2c3d4', path: parsePath(path) });
const account = at('m/84h/0h/0h');
const refused = (message) => expect.objectContaining({ code: 'refused', message: expect.stringMatching(message) });

describe('paths', () => {
  test.each(['m/84h/0h/0h', "84'/0'/0'", 'M/84H/0H/0H/', ' m/84’/0’/0’\n'])('%j reads as m/84h/0h/0h', (text) => {
    expect(formatPath(parseAccountPath(text))).toBe('m/84h/0h/0h');
  });

  test.each(['', 'm//0h', 'm/-1h', 'm/2147483648h', 'm/1.5h', 'm/0x10h', 'm/84h/0', `m${'/1h'.repeat(9)}`])(
    '%j is no account path',
    (text) => expect(() => parseAccountPath(text)).toThrow(/Cannot use the path/),
  );
});

describe('keys and addresses', () => {
  test("a real card's xpub is written back as it came, and gives its known first address", () => {
    expect(encodeXpub(account, 'main')).toBe(xpub);
    expect(accountAddress(account, 'main').address).toBe('bc1qy80agvcq084qtsdg3wayr2uzxweqmsx7xed9s5');
  });

  test("BIP-84's account gives its receive and change addresses", () => {
    const zpub =
      'zpub6rFR7y4Q2AijBEqTUquhVz398htDFrtymD9xYYfG1m4wAcvPhXNfE3EfH1r1ADqtfSdVCToUG868RvUUkgDKf31mGDtKsAYz2oz2AGutZYs';
    const bip84 = { ...account, ...decodeXpub(zpub) };
    expect(accountAddress(bip84, 'main', { index: 1 }).address).toBe('bc1qnjg0jd8228aq7egyzacy8cys3knf9xvrerkf9g');
    expect(accountAddress(bip84, 'main', { change: true }).address).toBe('bc1q8c6fshw2dlwun7ekn9qwf37cu2rn755upcp6el');
  });

  test('a key right below the master names it as its parent', () => {
    expect(HDKey.fromExtendedKey(encodeXpub(at('m/45h'), 'main')).parentFingerprint).toBe(0xa1b2c3d4);
  });

  test('the chain decides how a key and an address look', () => {
    expect(encodeXpub(account, 'signet')).toMatch(/^tpub/);
    expect(accountAddress(account, 'testnet4').address).toMatch(/^tb1qy80agvcq084q/);
    expect(accountAddress(account, 'regtest').address).toMatch(/^bcrt1qy80agvcq084q/);
  });

  test.each([
    ['BC1QW508D6QEJXTDG4Y5R3ZARVARY0C5XW7KV8F3T4', '0014751e76e8199196d454941c45d1b3a323f1433bd6'],
    ['BC1SW50QGDZ25J', '6002751e'],
    [
      'bc1p0xlxvlhemja6c4dqv22uapctqupfhlxm9h8z3k2e72q4k9hcz7vqzk5jj0',
      '512079be667ef9dcbbac55a06295ce870b07029bfcdb2dce28d959f2815b16f81798',
    ],
  ])("BIP-350's %s has its script", (address, script) => {
    expect(toHex(scriptOfAddress(address))).toBe(script);
    expect(addressOfScript(scriptOfAddress(address), 'main')).toBe(address.toLowerCase());
  });

  test.each(['bc1qw508d6qejxtdg4y5r3zarvary0c5xw7kemeawh', 'bc1qw508d6qejxtdg4y5r3zarvary0c5xw7kv8f3t5', xpub, ''])(
    '%j is no address',
    (address) => expect(() => scriptOfAddress(address)).toThrow(/not a Bitcoin address/),
  );

  test('amounts keep every digit', () => {
    expect([1, 2_099_999_999_999_999].map(formatBtc)).toEqual(['0.00000001 BTC', '20999999.99999999 BTC']);
    expect([1, 999, 1_234_567].map(formatSats)).toEqual(['1 sat', '999 sats', '1,234,567 sats']);
  });
});

describe('descriptors', () => {
  test('the checksum is that of BIP-380', () => {
    expect(descriptorChecksum('raw(deadbeef)')).toBe('89f8spxm');
  });

  test('an address is read from a bare key or from an xpub', () => {
    const key = toHex(derivePublicKey(account, [1, 5]));
    for (const body of [`wpkh([A1B2C3D4/84'/0'/0'/1/5]${key})`, `wpkh([a1b2c3d4/84h/0h/0h]${xpub}/1/5)`]) {
      const { publicKey, ...rest } = parseAddressDescriptor(`${body}#${descriptorChecksum(body)}`);
      expect(toHex(publicKey)).toBe(key);
      expect(rest).toEqual({ type: 'p2wpkh', fingerprint: 'a1b2c3d4', path: parsePath('m/84h/0h/0h/1/5') });
    }
  });

  test.each([
    [`wpkh(${xpub}/0/0)#qqqqqqqq`, /checksum/],
    [accountDescriptors(account, 'main').receive, /range/],
    [`wpkh(${xpub}/0h/0)`, /hardened/],
    [`tr(${xpub}/0/0)`, /Schnorr/],
    [`wsh(multi(1,${xpub}/0/0))`, /only wpkh/],
  ])('%s is turned down', (text, message) => expect(() => parseAddressDescriptor(text)).toThrow(message));
});

describe('wallet files', () => {
  const json = (format, from = account) => JSON.parse(walletFile(format, from, { chain: 'main' }));

  test('descriptors come one a line, and Bitcoin Core gets the same two', () => {
    const lines = walletFile('descriptors', account, { chain: 'main' }).trimEnd().split('\n');
    expect(lines.map((line) => line.slice(0, -8))).toEqual(
      [0, 1].map((branch) => `wpkh([a1b2c3d4/84h/0h/0h]${xpub}/${branch}/*)#`),
    );
    expect(json('core')).toEqual(
      lines.map((desc, branch) => ({ desc, active: true, internal: branch === 1, timestamp: 0 })),
    );
  });

  test.each([
    [84, 'p2wpkh'],
    [49, 'p2sh-p2wpkh'],
    [44, 'p2pkh'],
  ])("Coldcard-style JSON for purpose %i has the fields that Sparrow's importer reads", (purpose, name) => {
    expect(json('coldcard', at(`m/${purpose}h/0h/0h`))).toMatchObject({
      xfp: 'A1B2C3D4',
      [`bip${purpose}`]: { name, deriv: `m/${purpose}'/0'/0'`, xpub },
    });
  });

  test('a multisig key names its script type, and needs a multisig account', () => {
    expect(json('multisig', at('m/48h/0h/0h/2h'))).toMatchObject({
      p2wsh: expect.stringMatching(/^Zpub/),
      p2wsh_deriv: "m/48'/0'/0'/2'",
    });
    expect(json('multisig', at('m/48h/0h/0h/1h'))).toMatchObject({ p2sh_p2wsh: expect.stringMatching(/^Ypub/) });
    expect(() => json('multisig')).toThrow(refused(/not a multisig account/));
    expect(() => json('electrum', at('m/48h/0h/0h/2h'))).toThrow(refused(/is a multisig account/));
  });

  test('Taproot is refused with the reason, by path and by name', () => {
    for (const format of exportFormats) expect(() => json(format, at('m/86h/0h/0h'))).toThrow(refused(/Schnorr/));
    expect(() => parseExportFormat('Taproot')).toThrow(refused(/Schnorr/));
  });
});
