import { readdirSync, readFileSync, statSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { foreignCard } from '../../src/card/card-errors.js';
import { SimulatedCard } from '../../src/card/simulator/simulated-card.js';
import * as jobs from '../../src/operations/index.js';
import { scanCard } from '../../src/operations/jobs/status.js';
import { recordMessages } from '../support/card-contact.js';
import { jobRig, printedPin } from '../support/job-rig.js';
import { privateMode } from '../support/temp-folder.js';

const { readStatus, readXpub } = jobs;
const path = 'm/48h/0h/0h/2h';

test.each([
  ['readStatus', jobs.readStatus, {}, ''],
  ['scanCard', scanCard, {}, ''],
  ['unlockCard', jobs.unlockCard, {}, ''],
  ['readTapUrl', jobs.readTapUrl, {}, ' nfc'],
  ['backUpCard', jobs.backUpCard, {}, ' backup'],
  ['readXpub', jobs.readXpub, { master: true }, ' xpub'],
  ['readXpub', jobs.readXpub, {}, ' xpub derive sign'],
  ['readXpub', jobs.readXpub, { path }, ' xpub derive sign derive'],
  ['importCard', jobs.importCard, {}, ' xpub derive sign'],
  ['getAddress', jobs.getAddress, {}, ' xpub derive sign'],
  ['exportWallet', jobs.exportWallet, { format: 'multisig' }, ' xpub derive sign derive'],
])('%s (case %$) verifies the card, then sends only what it needs', async (_, job, request, commands) => {
  const { context, pin, sent } = jobRig({ setUp: true });
  await job(context, { pin, ...request });
  expect(sent()).toBe(`select certs check${commands}`);
});

test('status tells a blank card from one left at the master key, and stores only its record', async () => {
  const blank = jobRig();
  expect(await readStatus(blank.context)).toMatchObject({ genuine: true, initialized: false, path: null, backups: 0 });
  expect(readdirSync(blank.home)).toEqual(['records.json']);
  const chip = jobRig({ product: 'SATSCHIP', setUp: { path: [] } });
  expect(await readStatus(chip.context)).toMatchObject({ initialized: true, path: 'm', backups: null });
});

test('a card that is not genuine is never sent a PIN', async () => {
  const { context, pin, sent } = jobRig({ setUp: true }, { rootCertPubkey: undefined });
  await expect(readXpub(context, { pin })).rejects.toMatchObject({ code: 'not-genuine' });
  expect(sent()).toBe('select certs');
});

test('a SATSCARD is named at once, however long the wait', async () => {
  const { context } = jobRig({ product: 'SATSCARD' }, { waitSeconds: 60 });
  await expect(readStatus(context)).rejects.toThrow(/This is a SATSCARD/);
});

function foreign({ present = true, select = () => Promise.reject(foreignCard()) } = {}) {
  const key = new SimulatedCard({ present });
  key.link = () => ({ place: 'Key', select, close: async () => {} });
  return key;
}

test('a foreign card that is laid down, or lies on the only reader, is reported at once', async () => {
  const { card, contextFor } = jobRig({ present: false }, { waitSeconds: 60 });
  await expect(readStatus(contextFor([foreign()]))).rejects.toMatchObject({ code: 'foreign-card' });
  const [bankCard, messages] = [foreign({ present: false }), recordMessages()];
  const scan = readStatus(contextFor([bankCard, card]), { messages });
  await vi.waitFor(() => expect(messages.shown).not.toEqual([]));
  bankCard.layDown();
  await expect(scan).rejects.toMatchObject({ code: 'foreign-card' });
});

test('a security key hides neither the card, whatever it answers, nor the news that it is the wrong one', async () => {
  const { card, contextFor } = jobRig();
  const chatty = foreign({ select: async () => Buffer.from('U2F_V2') });
  expect((await readStatus(contextFor([chatty, card]))).ident).toBe(card.ident);
  await expect(readStatus(contextFor([card, foreign()]), { ident: 'OTHER' })).rejects.toThrow(`is ${card.ident}`);
});

test("a fix names the command line's options only for the command line", async () => {
  const { context, pin, backupFile: file } = jobRig({ setUp: true });
  await jobs.backUpCard(context, { pin, file });
  const error = await jobs.backUpCard(context, { pin, file }).catch((thrown) => thrown);
  expect({ fix: error.fix, commandFix: error.commandFix }).toEqual({
    fix: 'Choose another name.',
    commandFix: expect.stringContaining('--force'),
  });
});

test('a foreign card in another reader is passed over, and is the error if no card comes', async () => {
  const { card, clock, contextFor } = jobRig({ present: false }, { waitSeconds: 5 });
  const context = contextFor([foreign(), card]);
  const messages = recordMessages();
  const waiting = () =>
    vi.waitFor(() => expect(messages.shown.at(-1)).toMatch(/"Key" is not a Coinkite card. Waiting/));

  const late = readStatus(context, { messages }).catch((error) => error);
  await waiting();
  clock.advance(5000);
  expect(await late).toMatchObject({ code: 'foreign-card' });
  messages.shown.length = 0;
  const found = readStatus(context, { messages });
  await waiting();
  card.layDown();
  expect((await found).ident).toBe(card.ident);
});

test('of two cards, the filter or the PIN picks one, and the other hears no PIN', async () => {
  const { card, pin, contextFor } = jobRig({ setUp: true });
  const other = new SimulatedCard({ seed: 'other', setUp: true });
  const filter = card.ident.slice(3, 9).toLowerCase();
  expect((await readStatus(contextFor([other, card], { card: filter }))).ident).toBe(card.ident);
  expect((await readXpub(contextFor([other, card]), { pin })).ident).toBe(card.ident);
  await expect(readStatus(contextFor([other], { card: filter }))).rejects.toMatchObject({ code: 'no-card' });
  expect(new Set(other.commands)).toEqual(new Set(['select', 'certs', 'check']));
});

test('a card that is picked up to read its PIN is found again, and a swapped one is refused', async () => {
  const { card, clock, contextFor } = jobRig({ setUp: true });
  const other = new SimulatedCard({ seed: 'other', setUp: true, present: false });
  const typing = (laidDown) =>
    vi.fn(() => {
      card.lift();
      clock.advance(10_000);
      laidDown.layDown();
      return printedPin;
    });
  const pin = typing(card);
  expect((await readXpub(contextFor([card, other]), { pin })).ident).toBe(card.ident);
  expect(pin.mock.calls).toEqual([[{ ident: card.ident }]]);
  await expect(readXpub(contextFor([card, other]), { pin: typing(other) })).rejects.toThrow(`not ${card.ident}`);
  expect(other.commands).toEqual(['select', 'certs', 'check']);
});

test('three wrong PINs lock the card, and unlock counts the lockout down', async () => {
  const { context, bound, wrongTries } = jobRig({ setUp: true });
  for (const _ of [1, 2, 3]) await expect(readXpub(context, { pin: bound('000000') })).rejects.toThrow('Wrong PIN');
  expect({ wrongTries: wrongTries(), authDelay: (await readStatus(context)).authDelay }).toEqual({
    wrongTries: 3,
    authDelay: 15,
  });
  const seconds = [];
  const unlocked = await jobs.unlockCard(context, { onProgress: ({ done, total }) => seconds.push(total - done) });
  expect({ waitedSeconds: unlocked.waitedSeconds, countdown: seconds }).toEqual({
    waitedSeconds: 15,
    countdown: [...Array(16).keys()].reverse(),
  });
});

test('a silent card times out, and waiting for a card or a PIN can be cancelled', async () => {
  const { card, context, clock, contextFor } = jobRig({ setUp: true });
  card.inject({ kind: 'silence', command: 'certs' });
  const silent = readStatus(context).catch((error) => error);
  await vi.waitFor(() => expect(card.commands).toContain('certs'));
  clock.advance(60_000);
  expect(await silent).toMatchObject({ code: 'timeout' });

  const controller = new AbortController();
  const { signal } = controller;
  const waiting = readStatus(contextFor([], { waitSeconds: 60 }), { signal }).catch((error) => error);
  const pin = () => new Promise(() => controller.abort());
  await expect(readXpub(context, { pin, signal })).rejects.toMatchObject({ code: 'cancelled' });
  expect({ code: (await waiting).code, pendingTimers: clock.pending }).toEqual({ code: 'cancelled', pendingTimers: 0 });
});

test('backup writes a private file that opens, and is refused for a SATSCHIP or a blank card', async () => {
  const { card, context, pin, backupFile: file } = jobRig({ setUp: true });
  expect(await jobs.backUpCard(context, { pin, file })).toMatchObject({ backupFile: file, backups: 2 });
  expect(statSync(file).mode & 0o777).toBe(privateMode);
  const backup = readFileSync(file);
  expect(jobs.recoverBackup({ backup, key: card.backupKey, reveal: true }).xprv).toBe(card.masterXprv);
  await expect(jobs.backUpCard(context, { pin, file })).rejects.toMatchObject({ code: 'file-exists' });

  const never = { pin: () => expect.fail() };
  await expect(jobs.backUpCard(jobRig({ product: 'SATSCHIP', setUp: true }).context, never)).rejects.toThrow(
    /SATSCHIP/,
  );
  await expect(jobs.backUpCard(jobRig().context, never)).rejects.toMatchObject({ code: 'not-set-up' });
});
