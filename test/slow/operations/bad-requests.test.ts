// A request that cannot work is refused early, so that it costs neither a tap nor a PIN.

import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { parseTransaction } from '../../../src/bitcoin/transaction.js';
import * as jobs from '../../../src/operations/facade.js';
import { cardWithOwner } from '../../support/card-with-owner.js';
import { jobRig, printedPin } from '../../support/job-rig.js';
import { payee, signer } from '../../support/psbt-builder.js';

const [segwit, shared] = ['m/84h/0h/0h', 'm/48h/0h/0h/2h'];
const noPin = () => expect.fail('The PIN was asked for.');

test.each([
  ['a PIN for no card', 'usage', ({ context }) => jobs.readXpub(context, { pin: { ident: '', pin: printedPin } })],
  ['a bare new PIN', 'usage', ({ context, pin }) => jobs.changePin(context, { pin, newPin: '654321' })],
  ['two keys at once', 'usage', ({ context, pin }) => jobs.readXpub(context, { pin, master: true, path: segwit })],
  ['a backup to a folder', 'file-error', ({ context, pin, folder }) => jobs.backUpCard(context, { pin, file: folder })],
  [
    'an export to no name',
    'file-error',
    ({ context, pin }) => jobs.exportWallet(context, { pin, format: 'core', file: ' ' }),
  ],
  [
    'a text that would end its own armor',
    'bad-input',
    ({ context, pin }) =>
      jobs.signMessage(context, { pin, format: 'armored', text: '-----BEGIN BITCOIN SIGNATURE-----' }),
  ],
  [
    'the demo on the main network',
    'usage',
    async ({ home }) => jobs.createContext({ home, demo: true, chain: 'main' }),
  ],
])('%s is refused before the card is touched', async (_, code, job) => {
  const rig = jobRig({ setUp: true });
  await expect(job(rig)).rejects.toMatchObject({ code });
  expect(rig.sent()).toBe('');
});

test('input past a limit is refused for its size, and a read that is cancelled says so', async () => {
  expect(() => parseTransaction(new Uint8Array(4_000_001))).toThrow(/larger than a block/);
  expect(() => jobs.recoverBackup({ backup: new Uint8Array(20_000), key: '41'.repeat(16) })).toThrow(/too large/);
  const read = jobs.readPsbtFile(fileURLToPath(import.meta.url), AbortSignal.abort());
  await expect(read).rejects.toMatchObject({ code: 'cancelled' });
});

test.each([
  ['an address', (context) => jobs.getAddress(context, { pin: noPin, path: shared })],
  ['a signed message', (context) => jobs.signMessage(context, { pin: noPin, path: shared, text: 'Mine' })],
])('%s of a multisig key is refused before the card is touched', async (_, job) => {
  const { context, sent } = jobRig({ setUp: true });
  await expect(job(context)).rejects.toThrow(/multisig/);
  expect(sent()).toBe('');
});

test('a search for an address needs a sound range, and can be cancelled', async () => {
  const { context } = await cardWithOwner({ remember: [segwit] });
  const find = (more) => jobs.findAddress(context, { address: payee.address, ...more });
  for (const range of [0, 1.5]) await expect(find({ range })).rejects.toMatchObject({ code: 'usage' });
  await expect(find({ range: 1, signal: AbortSignal.abort() })).rejects.toMatchObject({ code: 'cancelled' });
});

test("a wallet's name that is taken is refused before the owner is shown the wallet", async () => {
  const { context, owner } = await cardWithOwner({ remember: [shared] });
  const walletWith = (other) => ({
    source: `wsh(sortedmulti(2,${owner.key(shared)},${signer(other).key(shared)}))`,
    name: 'Shared',
  });
  await jobs.addWallet(context, walletWith('bob'));
  await expect(jobs.previewWallet(context, walletWith('carol'))).rejects.toThrow(/"Shared"/);
});
