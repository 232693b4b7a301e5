import { HDKey } from '@scure/bip32';
import { expect, test } from 'vitest';
import { readCoordinatorFile } from '../../src/bitcoin/wallet/coordinator-file.js';
import { parseWalletDescriptor, writeWalletDescriptor } from '../../src/bitcoin/wallet/wallet-descriptor.js';
import { obstacleTo, writeWallet } from '../../src/bitcoin/wallet/write-wallet.js';
import { walletFileName, walletFormats } from '../../src/bitcoin/wallet-format.js';
import { bip129 } from '../support/bip129.js';

const [a, b] = bip129.signers.map(({ key }) => `${key}/<0;1>/*`);
const [{ xpub }, second] = bip129.signers;
const bip45 = `[11223344/45h]${HDKey.fromMasterSeed(Buffer.alloc(32, 1)).derive("m/45'").publicExtendedKey}/<0;1>/*`;
const written = (format, text, name = 'Family') =>
  writeWallet(format, { name, descriptor: parseWalletDescriptor(text) }, 'main');

test("a BSMS record is BIP-129's own, byte for byte", () => {
  expect(written('bsms', `wsh(sortedmulti(2,${a},${b}))`)).toBe(`${bip129.record}\n`);
});

test("Coldcard's text gives each key its path, under a name that a Coldcard takes", () => {
  expect(written('coldcard', `sh(wsh(sortedmulti(2,${a},${b},${bip45})))`, 'Zoë: #1 savings (old) 🙂 and more')).toBe(
    [
      'Name: Zoe 1 savings old an',
      'Policy: 2 of 3',
      'Format: P2SH-P2WSH',
      '',
      "Derivation: m/48'/0'/0'/2'",
      `1CF0BF7E: ${xpub}`,
      `4FC1DD4A: ${second.xpub}`,
      '',
      "Derivation: m/45'",
      `11223344: ${/xpub\w+/.exec(bip45)}`,
      '',
    ].join('\n'),
  );
  expect(written('coldcard', `wsh(sortedmulti(1,${a},${b}))`, '家族')).toMatch(/^Name: Multisig\n/);
});

test.each(walletFormats)('%s reads back as the same wallet', (format) => {
  const text = `wsh(sortedmulti(2,${a},${b},${bip45}))`;
  const { descriptor, warnings } = readCoordinatorFile(written(format, text), 'main');
  expect({ text: writeWalletDescriptor(descriptor), warnings }).toEqual({
    text: writeWalletDescriptor(parseWalletDescriptor(text)),
    warnings: [],
  });
});

test.each([
  ['miniscript', `wsh(and_v(v:pk(${a}),older(9)))`, ['coldcard', 'electrum']],
  ['single key', `wpkh(${a})`, ['coldcard']],
  ['not sorted', `wsh(multi(1,${a},${b}))`, ['coldcard', 'electrum']],
  ['more than 15', `wsh(sortedmulti(1,${Array(16).fill(a)}))`, ['coldcard', 'electrum']],
  ['/0/* and /1/*', `wsh(sortedmulti(1,${a},${b.replace('0;1', '2;3')}))`, ['bsms', 'coldcard', 'electrum']],
  ['/0/* and /1/*', `wsh(sortedmulti(1,${a},${b.replace('0;1', '1;0')}))`, ['bsms', 'coldcard', 'electrum']],
  ['fingerprint', `wsh(sortedmulti(1,${a},${second.xpub}/<0;1>/*))`, ['bsms', 'coldcard']],
  ['does not fit', `wsh(sortedmulti(1,${a},${b.replace("/2']", ']')}))`, ['coldcard']],
])('the formats that cannot hold a wallet say why: %s', (words, text, refusing) => {
  expect(walletFormats.filter((format) => obstacleTo(format, parseWalletDescriptor(text)))).toEqual(refusing);
  const refusal = expect.objectContaining({ code: 'refused', message: expect.stringContaining(words) });
  for (const format of refusing) expect(() => written(format, text)).toThrow(refusal);
});

test('a wallet that Bitcoin Core refuses is not written for it', () => {
  expect(() => written('core', `wsh(sortedmulti(1,${a},${b.replace('0;1', '0;0')}))`)).toThrow(/same branch twice/);
});

test("a wallet's name cannot steer its file to another folder", () => {
  expect(walletFileName('../Our savings', 'bsms')).toBe('Our-savings-bsms.bsms');
  expect(walletFileName('..', 'descriptor')).toBe('wallet-descriptor.txt');
});
