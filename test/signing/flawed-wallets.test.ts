// Wallets and PSBTs for the demo card, each of which an earlier release got wrong.
import { readFileSync } from 'node:fs';
import * as btc from '@scure/btc-signer';
import { expect, test } from 'vitest';
import { parseWalletDescriptor, writeWalletDescriptor } from '../../src/bitcoin/wallet/wallet-descriptor.js';
import { wordReview } from '../../src/operations/facade.js';
import {
  addWallet,
  getWallet,
  getWalletAddress,
  inspectPsbt,
  listWallets,
  removeWallet,
  signUnattended,
} from '../../src/operations/index.js';
import { filesOf } from '../../src/operations/state/files.js';
import { provenHolders } from '../../src/operations/wallets/registered.js';
import { demoWithMultisig } from '../support/field-wallets.js';

const file = (name) => readFileSync(new URL(`../fixtures/review/${name}`, import.meta.url), 'utf8').trim();

test.each([
  { source: file('card-never-counts.txt'), code: 'refused', cause: 'spending paths' },
  { source: file('ops-207.txt'), code: 'bad-input', cause: '207 operations' },
  { source: file('not-miniscript.txt'), code: 'bad-input', cause: 'do not fit together' },
])('a wallet is refused, and opens with a warning if it was stored: $cause', async ({ source, code, cause }) => {
  const { context } = await demoWithMultisig();
  const named = expect.stringContaining(cause);
  await expect(addWallet(context, { source })).rejects.toMatchObject({ code, message: named });
  expect(listWallets(context)).toEqual([]);

  const parsed = parseWalletDescriptor(source);
  const descriptor = writeWalletDescriptor(parsed);
  filesOf(context).wallets.update(() => [{ name: 'old', descriptor, holders: provenHolders(context, parsed) }]);
  const warnings = expect.arrayContaining([named]);
  expect(getWallet(context, 'old')).toMatchObject({ descriptor, warnings });
  expect(getWalletAddress(context, { wallet: 'old' })).toMatchObject({ warnings });
  expect(removeWallet(context, 'old')).toMatchObject({ descriptor, warnings });
});

test('a wallet that needs no signature is registered with a warning', async () => {
  const { context } = await demoWithMultisig();
  await addWallet(context, { source: file('no-signature.txt'), name: 'open' });
  expect(getWallet(context, 'open').warnings).toContainEqual(expect.stringContaining('spent with no signature'));
});

test('of two open spending paths, the one that is named is finalized', async () => {
  const { context, pin } = await demoWithMultisig();
  await addWallet(context, { source: file('two-ways.txt') });
  const review = inspectPsbt(context, file('two-ways.psbt'));
  const { hex } = await signUnattended(context, { review, pin, finalize: true });
  const [witness] = btc.RawTx.decode(Buffer.from(hex, 'hex')).witnesses;
  // Key A's signature and the script. The other path would take two signatures.
  expect({ way: review.inputs[0].way, items: witness.length }).toEqual({ way: 'key A alone', items: 2 });
});

test('a sequence that holds a payment back for 455 days is shown, with a warning', async () => {
  const { context } = await demoWithMultisig();
  const review = inspectPsbt(context, file('sequence-455-days.psbt'));
  expect(review).toMatchObject({
    inputs: [{ relativeTimelock: { unit: 'blocks', count: 65_535 } }],
    warnings: [{ code: 'relative-timelock' }],
  });
  expect(JSON.stringify(wordReview(review))).toContain('about 455 days after the coin of input 1 arrives');
});
