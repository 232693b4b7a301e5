// From three cards to a finished payment, with Debian's Electrum as the wallet that watches them.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { addWallet, createContext, exportRegisteredWallet, getWalletAddress } from '../../src/operations/index.js';
import { bip129 } from '../support/bip129.js';
import { cardWithOwner } from '../support/card-with-owner.js';
import { demoWallet, orderedPairs } from '../support/demo-wallet.js';
import { listAddresses, peer } from '../support/electrum.js';

function addressesOf(context, wallet) {
  const range = (length, change) =>
    Array.from({ length }, (_, index) => getWalletAddress(context, { wallet, index, change }).address);
  return [...range(20, false), ...range(10, true)];
}

test('three cards make a wallet that Electrum opens, and each pair spends by combine', {
  timeout: 240_000,
}, async () => {
  const { wallet, home, tapstack, exported, signApart, cards } = await demoWallet('test');
  expect(wallet).toMatchObject({ policy: '2 of these 3 keys', warnings: [] });
  const { file, text } = await exported('electrum');
  expect(listAddresses(file, 'test')).toEqual(addressesOf(createContext({ demo: true, home }), 'family'));

  const inElectrum = { walletFile: text, testnet: true };
  const { psbt, change } = peer('pay', inElectrum);
  const { warnings, outputs } = await tapstack(['inspect', '-'], { input: psbt });
  const changeAddresses = outputs.filter((output) => output.change).map(({ address }) => address);
  expect({ warnings, changeAddresses }).toEqual({ warnings: [], changeAddresses: change });
  for (const card of cards) expect(await signApart(card, psbt)).toMatchObject({ complete: false });

  const finished = new Set();
  for (const { first, second } of orderedPairs) {
    const combined = await tapstack(['combine', first, second]);
    const { hex, txid, complete } = await tapstack(['combine', first, second, '--finalize']);
    // Electrum tests each signature against its own sighash, and finishes the transaction by itself.
    const theirs = peer('check', { ...inElectrum, psbt: combined.psbt });
    expect({ complete, ...theirs }, `${first}, then ${second}`).toMatchObject({
      complete: true,
      valid: [true, true, true, true],
      hex,
      txid,
    });
    finished.add(hex);
  }
  expect(finished.size, 'one transaction for each pair, whatever the order').toBe(3);
});

test.each([
  ['nested multisig', 'm/48h/0h/0h/1h', (ours, theirs) => `sh(wsh(sortedmulti(2,${theirs},${ours})))`],
  ['legacy multisig', 'm/45h', (ours, theirs) => `sh(sortedmulti(1,${ours},${theirs}))`],
  [
    'a key without its origin',
    'm/48h/0h/0h/2h',
    (ours, theirs) => `wsh(sortedmulti(2,${ours},${theirs.split(']')[1]}))`,
  ],
  ['a single key', 'm/49h/0h/0h', (ours) => `sh(wpkh(${ours}))`],
])('Electrum finds the same addresses in a registered wallet with %s', async (_, path, descriptorOf) => {
  const { context, owner, folder } = await cardWithOwner({ remember: [path] });
  await addWallet(context, { source: descriptorOf(owner.key(path), `${bip129.signers[0].key}/<0;1>/*`), name: 'Ours' });
  const { file } = exportRegisteredWallet(context, { wallet: 'Ours', format: 'electrum', file: join(folder, 'ours') });
  expect(listAddresses(file, 'main')).toEqual(addressesOf(context, 'Ours'));
});
