// Checks of the jobs that stand behind others, or that spare the card a PIN.
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test, vi } from 'vitest';
import { parsePath } from '../../../src/bitcoin/path.js';
import { parseTransaction } from '../../../src/bitcoin/transaction.js';
import { Card } from '../../../src/card/card.js';
import { tapsignerKind, withCard } from '../../../src/operations/contact/with-card.js';
import * as jobs from '../../../src/operations/facade.js';
import { tamper } from '../../card/tampering.js';
import { interrupted, reportTampering } from '../../support/bad-cards.js';
import { cardWithOwner } from '../../support/card-with-owner.js';
import { jobRig, printedPin } from '../../support/job-rig.js';
import { buildPsbt, hex, payee, signer, singleKey } from '../../support/psbt-builder.js';

const [segwit, nested] = ['m/84h/0h/0h', 'm/49h/0h/0h'];
const verifying = 'select certs check';
const noPin = () => expect.fail('The PIN was asked for.');
const setUp = ({ context, pin, newPin, backupFile }, more) =>
  jobs.setUpCard(context, { pin, newPin, backupFile, ...more });
const reviewOf = ({ context }, coin, output = payee) =>
  jobs.inspectPsbt(context, buildPsbt({ inputs: [{ ...coin, sats: 2000 }], outputs: [{ ...output, sats: 1000 }] }));
const descriptor = ({ fingerprint, node }, path, keyPath = path) =>
  `wpkh([${fingerprint}${path.slice(1)}]${hex(node(keyPath).publicKey)})`;
function rewrite(card, command, change) {
  const link = card.link.bind(card);
  card.link = () => tamper(link(), command, change);
}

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

test('a new PIN that is the old one, or that no card takes, starts nothing', async () => {
  const rig = jobRig({ setUp: true });
  await expect(jobs.changePin(rig.context, { pin: rig.pin, newPin: rig.pin })).rejects.toThrow(/same as the old/);
  const blank = jobRig();
  await expect(setUp(blank, { newPin: () => 'letters' })).rejects.toThrow(/6 to 32 digits/);
  expect([rig.sent(), blank.sent()]).toEqual([verifying, verifying]);
});

test('a card without a backup keeps its PIN, and is not set up on the Taproot path that it was left on', async () => {
  const rig = jobRig();
  await withCard(rig.context, {}, tapsignerKind, async (card) => {
    await card.pickKey(printedPin, Buffer.from('ab01'.repeat(16), 'hex'));
    await card.setPath(printedPin, parsePath('m/86h/0h/0h'));
  });
  await expect(jobs.changePin(rig.context, { pin: noPin, newPin: noPin })).rejects.toThrow(/before it has been backed/);
  await expect(setUp(rig, { pin: noPin })).rejects.toThrow(/Taproot/);
});

test('set-up is not finished on another path than its backup has', async () => {
  const rig = jobRig();
  await interrupted(rig.card, { kind: 'lift', command: 'derive' }, () => setUp(rig));
  await expect(setUp(rig, { pin: noPin, path: nested })).rejects.toThrow(`has been made for ${segwit}`);
});

test('set-up goes no further once the card reports tampering', async () => {
  const rig = jobRig();
  rewrite(rig.card, 'status', (reply) => ({ ...reply, tampered: reply.path !== undefined }));
  const link = rig.card.link.bind(rig.card);
  rig.card.link = () => ({ ...link(), shared: true });
  await expect(setUp(rig)).rejects.toThrow(/tampered/);
  expect(rig.card.commands).not.toContain('backup');
});

test('an unsafe card that has no accounts yet is refused, and its owner is not sent to import it', async () => {
  const { card, context } = jobRig({ setUp: true });
  reportTampering(card);
  await jobs.scanCard(context);
  await expect(jobs.getAddress(context)).rejects.toThrow(/tampered/);
  expect(() => jobs.rememberedAddress(context, card)).toThrow(/tampered/);
});

test('tampering that only the first reply of a contact reports is recorded, on a shared link too', async () => {
  const { card, context } = jobRig({ setUp: true });
  reportTampering(card);
  const link = card.link.bind(card);
  card.link = () => ({ ...link(), shared: true });
  expect((await jobs.readStatus(context)).record.tampered).toBe(true);
});

test("another program's backup does not excuse a card that acknowledged our chain code", async () => {
  const rig = jobRig();
  rig.card.inject({ kind: 'ignored-chain-code' });
  await interrupted(rig.card, { kind: 'lift', command: 'xpub' }, () => setUp(rig));
  await jobs.backUpCard(rig.contextFor([rig.card], { home: rig.folder }), { pin: rig.pin });
  await expect(jobs.importCard(rig.context, { pin: rig.pin })).rejects.toThrow(/did not use the chain code/);
});

test('a backup that the card refused is not counted as lost, and one that is too short is not saved', async () => {
  const rig = jobRig();
  await interrupted(rig.card, { kind: 'lift', command: 'xpub' }, () => setUp(rig));
  await expect(jobs.backUpCard(rig.context, { pin: rig.bound('000000') })).rejects.toThrow(/Wrong PIN/);
  expect(jobs.recordOf(rig.context, rig.card.ident).backupFile).toBe('unknown');
  rewrite(rig.card, 'backup', (reply) => ({ ...reply, data: reply.data.slice(0, 112) }));
  writeFileSync(rig.backupFile, 'the last good one');
  const request = { pin: rig.pin, file: rig.backupFile, force: true };
  await expect(jobs.backUpCard(rig.context, request)).rejects.toThrow(/too short/);
  expect(readFileSync(rig.backupFile, 'utf8')).toBe('the last good one');
});

test('a path that signing borrowed is told of, and a wrong PIN is not sent again to put it back', async () => {
  const { card, context, pin, bound, wrongTries } = jobRig({ setUp: true });
  const sign = (request) => jobs.signMessage(context, { text: 'Mine', ...request });
  await interrupted(card, { kind: 'lift', command: 'sign' }, () => sign({ pin, path: nested }));
  expect(jobs.listChangedPaths(context)).toHaveLength(1);
  await expect(sign({ pin: bound('000000'), path: 'm/44h/0h/0h' })).rejects.toMatchObject({ code: 'wrong-pin' });
  expect(wrongTries()).toBe(1);
});

test('one wrong PIN that is given as both PINs of an interrupted change costs one try', async () => {
  const rig = jobRig({ setUp: true });
  await interrupted(rig.card, { kind: 'lift', command: 'change' }, () => jobs.changePin(rig.context, rig));
  const pin = rig.bound('000000');
  await expect(jobs.changePin(rig.context, { pin, newPin: pin })).rejects.toMatchObject({ code: 'wrong-pin' });
  expect(rig.wrongTries()).toBe(1);
});

test("Core is given no other card's descriptors, and no address that is not the card's", async () => {
  const { context, pin, owner } = await cardWithOwner({ remember: [segwit] });
  const other = { pin, fingerprint: '01020304' };
  const confirm = (text, more) => jobs.confirmAddress(context, { pin, descriptor: text, ...more });
  await expect(jobs.signerDescriptors(context, { ...other, account: 0 })).rejects.toThrow(/not 01020304/);
  await expect(confirm(descriptor(owner, `${segwit}/0/0`), other)).rejects.toThrow(/its key comes from/);
  await expect(confirm(descriptor(owner, `${segwit}/0/0/0`))).rejects.toThrow(/cannot sign at/);
  await expect(confirm(descriptor(owner, `${segwit}/0/0`, `${segwit}/0/1`))).rejects.toThrow(/another key/);
});

test("a remembered card signs nothing without a yes, and hears no PIN for a stranger's transaction", async () => {
  const rig = await cardWithOwner({ remember: [segwit] });
  const sign = (owner, more) =>
    new jobs.SigningFlow(rig.context, reviewOf(rig, singleKey(owner, `${segwit}/0/0`))).sign({ pin: noPin, ...more });
  await expect(sign(rig.owner, { confirm: () => Promise.reject(new Error('No.')) })).rejects.toThrow('No.');
  await expect(sign(signer('stranger'))).rejects.toMatchObject({ code: 'refused' });
});

test("nobody is asked to agree to what the card's own keys refuse", async () => {
  const rig = await cardWithOwner();
  const falseChange = { ...payee, hints: singleKey(rig.owner, `${segwit}/1/0`).hints };
  const flow = new jobs.SigningFlow(rig.context, reviewOf(rig, singleKey(rig.owner, `${segwit}/0/0`), falseChange));
  const confirm = vi.fn();
  await expect(flow.sign({ pin: rig.pin, confirm })).rejects.toThrow(/claims to be your change/);
  expect(confirm).not.toHaveBeenCalled();
});

test("a signature by an account's own key does not vouch for its chain code", async () => {
  const rig = await cardWithOwner();
  rewrite(rig.card, 'derive', (reply) => ({ ...reply, chain_code: new Uint8Array(32).fill(7) }));
  const review = reviewOf(rig, singleKey(rig.owner, segwit));
  await expect(jobs.signUnattended(rig.context, { review, pin: rig.pin })).rejects.toMatchObject({ code: 'bad-reply' });
  expect(jobs.listCards(rig.context)).toEqual([]);
});

test('input past a limit is refused for its size, and a read that is cancelled says so', async () => {
  expect(() => parseTransaction(new Uint8Array(4_000_001))).toThrow(/larger than a block/);
  expect(() => jobs.recoverBackup({ backup: new Uint8Array(20_000), key: '41'.repeat(16) })).toThrow(/too large/);
  const read = jobs.readPsbtFile(fileURLToPath(import.meta.url), AbortSignal.abort());
  await expect(read).rejects.toMatchObject({ code: 'cancelled' });
});

test('tampering that only the tap URL reports is recorded', async () => {
  const { card, context } = jobRig({ setUp: true });
  const tapUrl = vi.spyOn(Card.prototype, 'tapUrl').mockResolvedValue({ state: 'tampered' });
  await jobs.readTapUrl(context).finally(() => tapUrl.mockRestore());
  expect(jobs.recordOf(context, card.ident).tampered).toBe(true);
});
