import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { formatPath, parsePath } from '../../src/bitcoin/path.js';
import { defaultPathOf } from '../../src/operations/accounts/default-account.js';
import * as jobs from '../../src/operations/facade.js';
import { jobRig } from '../support/job-rig.js';

const [segwit, multisig] = ['m/84h/0h/0h', 'm/48h/0h/0h/2h'];
const leftOn = (path) => jobRig({ setUp: { path: parsePath(path) } });

// The paths that Nunchuk, Keeper and Sparrow leave on a card.
test.each([
  ['m/84h/0h/5h', 'm/84h/0h/5h', multisig],
  ['m/48h/0h/3h/2h', segwit, 'm/48h/0h/3h/2h'],
  ...['m', 'm/44h/0h/0h', 'm/49h/0h/1h', 'm/84h/1h/2h', 'm/84h/0h', 'm/86h/0h/0h', 'm/87h/0h/1h', 'm/45h']
    .concat('m/45h/0h/0h', 'm/48h/0h/1h', 'm/48h/0h/1h/1h', 'm/48h/0h/9999h/2h', 'm/48h/1h/1h/2h')
    .map((stored) => [stored, segwit, multisig]),
])('a card left on %s has the default accounts %s and %s', (stored, ...defaults) => {
  const kinds = ['single-key', 'multisig'];
  expect(kinds.map((kind) => formatPath(defaultPathOf('main', kind, parsePath(stored))))).toEqual(defaults);
});

test.each([
  ['m/44h/0h/0h', [segwit, 'm/44h/0h/0h']],
  ['m/84h/1h/0h', [segwit, 'm/84h/1h/0h']],
  ['m/45h/0h/0h', [segwit, multisig, 'm/45h/0h/0h']],
])('one import of a card left on %s remembers %j, and names the other', async (stored, paths) => {
  const { context, pin, sent, card } = leftOn(stored);
  expect(await jobs.importCard(context, { pin })).toMatchObject({
    path: segwit,
    warnings: [expect.stringContaining(`--path ${stored}`)],
  });
  expect(sent()).toBe(`select certs check xpub${' derive sign'.repeat(paths.length)}`);
  expect(jobs.listCards(context)[0].accounts.map(({ path }) => path)).toEqual(paths);
  const { address, path } = await jobs.getAddress(context);
  expect({ path, addressPrefix: address.slice(0, 4), pathOnCard: formatPath(card.state.key.path) }).toEqual({
    path: `${segwit}/0/0`,
    addressPrefix: 'bc1q',
    pathOnCard: stored,
  });
});

test('address, a message and Core agree on the account of a card that was never imported', async () => {
  const { context, pin } = leftOn('m/44h/0h/0h');
  const signed = await jobs.signMessage(context, { pin, text: 'Mine' });
  const { address, fingerprint, warnings } = await jobs.getAddress(context, { pin });
  const { receive } = await jobs.signerDescriptors(context, { fingerprint, account: 0 });
  expect({ signingAddress: signed.address, receive }).toEqual({
    signingAddress: address,
    receive: [expect.stringContaining('/84h/0h/0h]')],
  });
  const advice = [expect.stringContaining('--path m/44h/0h/0h')];
  expect({ ofAddress: warnings, ofMessage: signed.warnings }).toEqual({ ofAddress: advice, ofMessage: advice });
  expect((await jobs.getAddress(context, { path: segwit })).warnings).toEqual([]);
});

test('the default account is named if only another one is remembered', async () => {
  const { context, pin } = leftOn(segwit);
  await jobs.importCard(context, { pin, path: 'm/49h/0h/0h' });
  await expect(jobs.getAddress(context)).rejects.toThrow(`The account ${segwit} is not remembered.`);
});

test('a login key is not offered as the multisig key, and xpub says when it is not the usual account', async () => {
  const { context, pin } = leftOn('m/45h/0h/0h');
  expect((await jobs.exportWallet(context, { pin, format: 'multisig' })).path).toBe(multisig);
  expect(await jobs.readXpub(context, { pin })).toMatchObject({
    path: 'm/45h/0h/0h',
    warnings: [expect.stringContaining(multisig)],
  });
});

test('a card of format 1 keeps the default that it had, but only on the chain that the path is for', async () => {
  const { context, contextFor, card, pin, home } = leftOn('m/49h/0h/0h');
  await jobs.importCard(context, { pin });
  const file = join(home, 'cards.json');
  const { cards } = JSON.parse(readFileSync(file, 'utf8')).data;
  const [{ ident, fingerprint, accounts }] = cards;
  const lines = accounts.map((key) => `${ident} ${fingerprint} ${key.path} ${key.publicKey} ${key.chainCode}\n`);
  const keysDigest = createHash('sha256').update(lines.join('')).digest('hex');
  const data = { cards: cards.map(({ keptDefaults: _, ...rest }) => rest), keysDigest };
  writeFileSync(file, JSON.stringify({ version: 1, data }));

  expect(await jobs.getAddress(context)).toMatchObject({ path: 'm/49h/0h/0h/0/0', warnings: [] });
  expect((await jobs.getAddress(contextFor([card], { chain: 'test' }), { pin })).path).toBe('m/84h/1h/0h/0/0');
  expect(JSON.parse(readFileSync(file, 'utf8')).version).toBe(3);
  expect(jobs.listAccounts(context, card.ident)).toEqual([
    { path: 'm/49h/0h/0h', kind: 'single-key', name: 'Nested segwit', isDefault: true },
    { path: segwit, kind: 'single-key', name: 'Native segwit', isDefault: false },
  ]);
});
