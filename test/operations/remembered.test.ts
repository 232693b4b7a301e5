import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { HDKey } from '@scure/bip32';
import { p2wpkh } from '@scure/btc-signer';
import { expect, test } from 'vitest';
import { SimulatedCard } from '../../src/card/simulator/simulated-card.js';
import * as jobs from '../../src/operations/index.js';
import { forgetWithUndo } from '../../src/operations/jobs/card-list.js';
import { scanCard } from '../../src/operations/jobs/status.js';
import { jobRig, printedPin } from '../support/job-rig.js';
import { tempFolder } from '../support/temp-folder.js';

const { exportWallet, forgetCard, getAddress, importCard, labelCard, listCards } = jobs;

async function imported(options = {}) {
  const rig = jobRig({ setUp: true }, options);
  const key = await importCard(rig.context, { pin: rig.pin });
  rig.sent();
  return { ...rig, key };
}

test('a scan remembers a card without keys, and a later scan keeps the keys and the label', async () => {
  const { context, pin, card } = jobRig({ setUp: true });
  await scanCard(context);
  expect(listCards(context)).toMatchObject([{ ident: card.ident, fingerprint: null, accounts: [] }]);
  await expect(getAddress(context)).rejects.toThrow(/not remembered/);
  labelCard(context, { label: ' Savings ' });
  const { fingerprint } = await importCard(context, { pin });
  await scanCard(context);
  expect(listCards(context)).toMatchObject([{ fingerprint, label: 'Savings', accounts: [{}] }]);
});

test("addresses and exports of a remembered account need no card, and are the card's own", async () => {
  const { context, card, sent, key } = await imported();
  const { publicKey } = HDKey.fromExtendedKey(card.masterXprv).derive("m/84'/0'/0'/1/7");
  const address = { address: p2wpkh(publicKey).address, path: 'm/84h/0h/0h/1/7', warnings: [] };
  expect(await getAddress(context, { index: 7, change: true })).toMatchObject(address);
  expect((await exportWallet(context, { format: 'descriptors' })).text).toContain(
    `wpkh([${key.fingerprint}/84h/0h/0h]${key.xpub}/0/*)#`,
  );
  expect(sent()).toBe('');
});

test('a multisig key is read once from its own account, and does not become the default', async () => {
  const { context, pin } = await imported();
  expect((await exportWallet(context, { format: 'multisig', pin })).path).toBe('m/48h/0h/0h/2h');
  expect((await exportWallet(context, { format: 'multisig' })).path).toBe('m/48h/0h/0h/2h');
  expect((await getAddress(context)).path).toBe('m/84h/0h/0h/0/0');
});

test('Taproot is refused with the reason, by name or by path', async () => {
  const { context, pin, sent } = await imported();
  await expect(exportWallet(context, { pin, format: 'taproot' })).rejects.toThrow(/Schnorr/);
  await expect(exportWallet(context, { pin, format: 'core', path: '86h/0h/0h' })).rejects.toThrow(/Schnorr/);
  await expect(getAddress(context, { pin, path: '86h/0h/0h' })).rejects.toThrow(/Schnorr/);
  expect(sent()).toBe('');
});

test('between two remembered cards an address is never a guess', async () => {
  const { context, contextFor } = await imported();
  const other = new SimulatedCard({ seed: 'other', setUp: true });
  await importCard(contextFor([other]), { pin: () => printedPin });
  await expect(getAddress(context)).rejects.toThrow(/Several remembered cards/);
  expect(() => forgetCard(context)).toThrow(/Several/);
  expect((await getAddress(contextFor([], { card: other.ident }))).ident).toBe(other.ident);
});

test("an address warns of a card under another root, and of another network's path", async () => {
  const { contextFor } = await imported();
  const { address, warnings } = await getAddress(contextFor([], { rootCertPubkey: undefined, chain: 'signet' }), {
    path: 'm/84h/0h/0h',
  });
  expect(address).toMatch(/^tb1/);
  expect(warnings).toEqual([expect.stringContaining('may be simulated'), expect.stringContaining('another network')]);
});

test('forgetting is undone in place, even after the card was scanned again', async () => {
  const { context, card, contextFor } = await imported();
  await scanCard(contextFor([new SimulatedCard({ seed: 'other' })]));
  labelCard(context, { ident: card.ident, label: 'Savings' });
  const before = listCards(context);
  const { undo } = forgetWithUndo(context, card.ident);
  expect(listCards(context)).toEqual(before.slice(1));
  await scanCard(context);
  undo();
  expect(listCards(context)).toEqual(before);
});

test.each(['a\x1b[2Jb', 'a\nb', 'a\u202eb', 'a\x9bb', 'x'.repeat(41)])('the label %j is refused', async (label) => {
  const { context } = await imported();
  expect(() => labelCard(context, { label })).toThrow(expect.objectContaining({ code: 'bad-input' }));
});

test('a label edited in the file stays text, and an edited key is never turned into an address', async () => {
  const notices = [];
  const { context, home } = await imported({ onNotice: (notice) => notices.push(notice) });
  const file = join(home, 'cards.json');
  const edit = (from, to) => writeFileSync(file, readFileSync(file, 'utf8').replace(from, to));
  edit('"label": null', '"label": "a\\u001b[2J"');
  expect(listCards(context)[0].label).toBe('a\uFFFD[2J');
  edit(/(?<="chainCode": ").{4}/, '0000');
  await expect(getAddress(context)).rejects.toThrow(/not remembered/);
  expect(notices).toEqual([expect.stringContaining('cards.json.damaged-1')]);
});

test('a stored label with invisible characters is shown with marks, and stays whole in the file', async () => {
  const { context, home } = await imported();
  const file = join(home, 'cards.json');
  const label = 'Sav\u200bings\u00a0box';
  writeFileSync(file, readFileSync(file, 'utf8').replace('"label": null', `"label": "${label}"`));
  await scanCard(context);
  expect({
    stored: JSON.parse(readFileSync(file, 'utf8')).data.cards[0].label,
    listed: listCards(context)[0].label,
    exported: JSON.parse((await exportWallet(context, { format: 'electrum' })).text).keystore.label,
    typedAgain: labelCard(context, { label }).label,
  }).toEqual({
    stored: label,
    listed: 'Sav\uFFFDings\u2423box',
    exported: 'Sav\uFFFDings\u2423box',
    typedAgain: 'Savings box',
  });
});

test('damage to the journal loses no card', async () => {
  const { context, home } = await imported();
  writeFileSync(join(home, 'journal.json'), '{"vers');
  expect({ unfinished: jobs.listUnfinished(context), cardCount: listCards(context).length }).toEqual({
    unfinished: [],
    cardCount: 1,
  });
});

test('a scan and an address still work when nothing can be stored, and say so', async () => {
  const { context, home, pin } = jobRig({ setUp: true });
  writeFileSync(home, '');
  const warnings = [expect.stringContaining('Cannot write')];
  expect({ scan: await scanCard(context), address: await getAddress(context, { pin }) }).toMatchObject({
    scan: { warnings },
    address: { warnings },
  });
});

test('the files of format 1 open, and their interrupted work can be finished', async () => {
  const home = tempFolder();
  cpSync(new URL('../fixtures/stored/v1', import.meta.url), join(home, 'demo'), { recursive: true });
  const context = jobs.createContext({ demo: true, home, onNotice: expect.fail });
  expect(listCards(context)).toMatchObject([{ label: 'Savings', fingerprint: 'ea606ba0' }]);
  expect((await getAddress(context)).address).toBe('tb1qxh7v595hve76cdhqzscwgqugf4w572v00fywja');
  expect(jobs.listUnfinished(context)).toMatchObject([
    { job: 'change-pin', pinInDoubt: true },
    { job: 'setup', backupFile: '/backups/card.aes', backupSaved: false },
  ]);
  expect((await jobs.readStatus(context)).path).toBe('m/48h/1h/0h/2h');
  await jobs.changePin(context, { pin: () => '123456', newPin: () => '654321' });
  expect((await jobs.readStatus(context)).path).toBe('m/84h/1h/0h');
});
