import { cpSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { VersionedFile } from '../../src/base/versioned-file.js';
import { tapsignerKind, withCard } from '../../src/operations/contact/with-card.js';
import * as jobs from '../../src/operations/facade.js';
import { filesOf } from '../../src/operations/state/files.js';
import { tamper } from '../card/tampering.js';
import { interrupted, reportTampering } from '../support/bad-cards.js';
import { jobRig, printedPin, simulatorRootHex } from '../support/job-rig.js';
import { buildPsbt, payee, signer, singleKey } from '../support/psbt-builder.js';
import { tempFolder } from '../support/temp-folder.js';

const setUp = ({ context, pin, newPin, backupFile }, more = {}) =>
  jobs.setUpCard(context, { pin, newPin, backupFile, ...more });
const recordOf = ({ contextFor, card }) => jobs.recordOf(contextFor([]), card.ident);
const unknown = { tampered: null, chainCode: 'unknown', backupFile: 'unknown', root: null };

test('status records the card, and writes again only when a fact changes', async () => {
  const rig = jobRig({ setUp: true });
  expect(recordOf(rig)).toEqual(unknown);
  const { record } = await jobs.readStatus(rig.context);
  const seen = { ...unknown, tampered: false, root: simulatorRootHex };
  expect({ returned: record, stored: recordOf(rig) }).toEqual({ returned: seen, stored: seen });
  const written = () => statSync(join(rig.home, 'records.json'), { bigint: true }).ctimeNs;
  const first = written();
  await jobs.readStatus(rig.context);
  expect(written()).toBe(first);
});

test('set-up records its checks, and they outlive forget', async () => {
  const rig = jobRig();
  await setUp(rig);
  jobs.forgetCard(rig.context);
  expect(recordOf(rig)).toEqual({ tampered: false, chainCode: 'checked', backupFile: 'seen', root: simulatorRootHex });
});

test('a bad fact holds for the run, with a notice, even if it cannot be stored', async () => {
  const notices = [];
  const rig = jobRig({ setUp: true }, { onNotice: (notice) => notices.push(notice) });
  writeFileSync(rig.home, '');
  reportTampering(rig.card);
  await expect(jobs.getAddress(rig.context, { pin: () => expect.fail() })).rejects.toThrow(/tampered/);
  expect(notices[0]).toMatch(/could not be recorded/);
});

describe.each([
  ['cut short', (file) => writeFileSync(file, readFileSync(file).subarray(0, 40))],
  ['deleted', (file) => rmSync(file)],
  [
    'changed in one letter',
    (file) => writeFileSync(file, readFileSync(file, 'utf8').replace('chainCode', 'chainCodf')),
  ],
  ['from a newer version', (file) => writeFileSync(file, '{"version":99}')],
])('if records.json is %s', (_, spoil) => {
  test('a bad fact is still known, and no other card is blamed', async () => {
    const rig = jobRig();
    rig.card.inject({ kind: 'ignored-chain-code' });
    await expect(setUp(rig)).rejects.toThrow(/did not use the chain code/);
    jobs.abandonUnfinished(rig.context, rig.card.ident);
    const [tampered, sound] = ['tampered', 'sound'].map((seed) => jobRig({ setUp: true, seed }).card);
    const stop = reportTampering(tampered);
    for (const card of [tampered, sound]) await jobs.readStatus(rig.contextFor([card]));
    stop();

    spoil(join(rig.home, 'records.json'));
    const keyOf = (card, more) => jobs.readXpub(rig.contextFor([card], more), { pin: () => printedPin, master: true });
    await expect(keyOf(rig.card)).rejects.toThrow(/did not use the chain code/);
    await expect(keyOf(tampered)).rejects.toThrow(/tampered/);
    expect((await keyOf(tampered, { allowUnsafeCard: true })).warnings).toEqual([expect.stringContaining('tampered')]);
    expect((await keyOf(sound)).warnings).toEqual([]);
  });
});

test('records.json keeps a bad fact whose second copy cannot be made', async () => {
  const rig = jobRig({ setUp: true }, { onNotice: expect.fail });
  await jobs.readStatus(rig.context);
  writeFileSync(join(rig.home, 'unsafe-cards'), '');
  const facts = { tampered: true, chainCode: 'failed' };
  filesOf(rig.context).records.note(rig.card.ident, facts);
  filesOf(rig.context).records.note(rig.card.ident, { tampered: false, chainCode: 'checked' });
  expect(recordOf(rig)).toMatchObject(facts);
});

test('resetting the demo clears both copies of a bad fact', async () => {
  const context = jobs.createContext({ demo: true, home: tempFolder() });
  const { ident } = await jobs.readStatus(context);
  filesOf(context).records.note(ident, { tampered: true });
  jobs.resetDemo(context);
  expect(jobs.recordOf(context, ident)).toEqual(unknown);
});

test('giving out a remembered address reads the records once', async () => {
  const { context, pin } = jobRig({ setUp: true });
  await jobs.importCard(context, { pin });
  const read = vi.spyOn(VersionedFile.prototype, 'read');
  await jobs.getAddress(context);
  expect(read.mock.contexts.filter(({ path }) => path.endsWith('records.json'))).toHaveLength(1);
  read.mockRestore();
});

const otherChainCode = 'ab01'.repeat(16);
const pickElsewhere = (rig, backsUp) =>
  withCard(rig.contextFor([rig.card], { home: tempFolder() }), {}, tapsignerKind, async (card) => {
    await card.pickKey(printedPin, Buffer.from(otherChainCode, 'hex'));
    if (backsUp) await card.backup(printedPin);
  });
const neverArrived = (rig) => interrupted(rig.card, { kind: 'lift', command: 'new' }, () => setUp(rig));

test.each([
  ['never arrived, and that program made a backup', neverArrived, true],
  ['never arrived, and status saw so', (rig) => neverArrived(rig).then(() => jobs.readStatus(rig.context)), false],
  ['had a wrong PIN', (rig) => expect(setUp(rig, { pin: rig.bound('000000') })).rejects.toThrow(), false],
])('a key that another program picked raises no alarm if our request %s', async (_, attempt, backsUp) => {
  const rig = jobRig();
  await attempt(rig);
  await pickElsewhere(rig, backsUp);
  await jobs.backUpCard(rig.context, { pin: rig.pin });
  jobs.abandonUnfinished(rig.context, rig.card.ident);
  expect((await jobs.readXpub(rig.context, { pin: rig.pin, master: true })).warnings).toEqual([]);
  expect(recordOf(rig).chainCode).toBe('unknown');
});

test('the chain code of a key that was picked elsewhere counts as checked once set-up has compared it', async () => {
  const rig = jobRig();
  await pickElsewhere(rig, false);
  expect((await setUp(rig, { chainCode: otherChainCode })).warnings).toEqual([]);
  expect(recordOf(rig).chainCode).toBe('checked');
});

test('signing does not let an ignored chain code slip past its check', async () => {
  const rig = jobRig();
  rig.card.inject({ kind: 'ignored-chain-code' });
  await interrupted(rig.card, { kind: 'lift', command: 'xpub' }, () => setUp(rig));
  jobs.abandonUnfinished(rig.context, rig.card.ident);
  const inputs = [{ ...singleKey(signer(rig.card.masterXprv), 'm/84h/0h/0h/0/0'), sats: 2000 }];
  const review = jobs.inspectPsbt(rig.context, buildPsbt({ inputs, outputs: [{ ...payee, sats: 1000 }] }));
  await jobs.signUnattended(rig.context, { review, pin: rig.pin });
  await expect(jobs.getAddress(rig.context, { pin: rig.pin })).rejects.toThrow(/did not use the chain code/);
});

test('a chain code that only a journal of format 1 knows is warned of until it is checked', async () => {
  const rig = jobRig();
  await pickElsewhere(rig, false);
  await jobs.importCard(rig.context, { pin: rig.pin });
  rmSync(join(rig.home, 'records.json'));
  const data = { [rig.card.ident]: { setup: { chainCode: 'cd02'.repeat(16), path: 'm/84h/0h/0h' } } };
  writeFileSync(join(rig.home, 'journal.json'), JSON.stringify({ version: 1, data }));
  jobs.abandonUnfinished(rig.context, rig.card.ident);
  expect((await jobs.getAddress(rig.context)).warnings[0]).toMatch(/did not confirm .* chain code/);
  await expect(jobs.importCard(rig.context, { pin: rig.pin })).rejects.toThrow(/did not use the chain code/);
});

// On a shared link the status is read again before each command. The first of those comes while the card is verified.
test.each([0, 1, 2])('tampering that only status number %i of a contact reports withholds the key', async (at) => {
  const rig = jobRig({ setUp: true });
  const link = rig.card.link.bind(rig.card);
  let count = 0;
  const report = (reply) => ({ ...reply, tampered: count++ === at });
  rig.card.link = () => ({ ...tamper(link(), 'status', report), shared: true });
  await expect(jobs.readXpub(rig.context, { pin: rig.pin })).rejects.toThrow(/tampered/);
  expect(recordOf(rig).tampered).toBe(true);
});

test('a card that is not genuine cannot spoil the record of the ident that it claims', async () => {
  const rig = jobRig({ setUp: true });
  const link = rig.card.link.bind(rig.card);
  const lying = () => tamper(link(), 'status', (reply) => ({ ...reply, tampered: true }));
  rig.card.link = () => ({ ...lying(), shared: true });
  rig.card.inject({ kind: 'bad-signature', command: 'check', times: 5 });
  await expect(jobs.readStatus(rig.context)).rejects.toMatchObject({ code: 'not-genuine' });
  expect(recordOf(rig)).toEqual(unknown);
});

test.each([
  ['new', []],
  ['xpub', [expect.stringContaining('had no backup')]],
])(
  'a set-up that is given up at "%s" leaves a warning of no backup only if the card has a key',
  async (command, warnings) => {
    const rig = jobRig();
    await interrupted(rig.card, { kind: 'lift', command }, () => setUp(rig));
    jobs.abandonUnfinished(rig.context, rig.card.ident);
    expect(jobs.cardWarnings(rig.context, rig.card.ident)).toEqual(warnings);
  },
);

test('a backup whose reply was lost is told of until set-up has saved one', async () => {
  const rig = jobRig();
  await interrupted(rig.card, { kind: 'lost-reply', command: 'backup' }, () => setUp(rig));
  jobs.abandonUnfinished(rig.context, rig.card.ident);
  expect(await jobs.readStatus(rig.context)).toMatchObject({
    backups: 1,
    record: { backupFile: 'lost' },
    warnings: [expect.stringContaining('no backup file')],
  });
  expect((await setUp(rig)).warnings).toEqual([]);
  expect(recordOf(rig).backupFile).toBe('seen');
});

test('a lost reply raises no alarm for a card that had a backup already', async () => {
  const { card, context, pin } = jobRig({ setUp: true });
  await interrupted(card, { kind: 'lost-reply', command: 'backup' }, () => jobs.backUpCard(context, { pin }));
  expect((await jobs.readStatus(context)).warnings).toEqual([]);
});

test('a file that is not the backup which set-up made does not count as it', async () => {
  const rig = jobRig();
  await interrupted(rig.card, { kind: 'lift', command: 'sign' }, () => setUp(rig));
  writeFileSync(rig.backupFile, Buffer.alloc(statSync(rig.backupFile).size));
  expect(jobs.listUnfinished(rig.context)).toMatchObject([{ backupSaved: false }]);
  await expect(setUp(rig)).rejects.toMatchObject({ code: 'file-exists' });
  expect(rig.card.state.pinHash).toBeUndefined();
});

test.each([
  ['lost-reply', 'newPin'],
  ['lift', 'pin'],
])('after a %s in a PIN change, a job that proves the live PIN ends the doubt', async (kind, live) => {
  const rig = jobRig({ setUp: true });
  const change = (pin) => jobs.changePin(rig.context, { pin, newPin: rig.bound('11112222') });
  await interrupted(rig.card, { kind, command: 'change' }, () => jobs.changePin(rig.context, rig));
  const { warnings } = await jobs.readXpub(rig.context, { pin: rig[live], master: true });
  expect({ warnings, unfinished: jobs.listUnfinished(rig.context) }).toEqual({
    warnings: [expect.stringContaining('is the right one')],
    unfinished: [],
  });
  await expect(change(rig.bound('000000'))).rejects.toMatchObject({ code: 'wrong-pin' });
  expect(rig.wrongTries()).toBe(1);
});

test('a set-up whose new PIN has proved live is finished with that PIN alone', async () => {
  const rig = jobRig();
  await interrupted(rig.card, { kind: 'lost-reply', command: 'change' }, () => setUp(rig));
  const { warnings } = await jobs.readXpub(rig.context, { pin: rig.newPin, master: true });
  expect(warnings).toContainEqual(expect.stringContaining('give it as both PINs'));
  expect(await setUp(rig, { pin: rig.newPin })).toMatchObject({ pinChanged: true, resumed: true });
  expect({ wrongTries: rig.wrongTries(), unfinished: jobs.listUnfinished(rig.context) }).toEqual({
    wrongTries: 0,
    unfinished: [],
  });
});

function stored(version) {
  const home = tempFolder();
  cpSync(new URL(`../fixtures/stored/${version}`, import.meta.url), join(home, 'demo'), { recursive: true });
  return jobs.createContext({ demo: true, home, onNotice: expect.fail });
}

test('a card from before there were records has no facts, and no warnings are made up for it', async () => {
  const context = stored('v1');
  const { ident, warnings } = await jobs.getAddress(context);
  expect({ record: jobs.recordOf(context, ident), warnings }).toEqual({ record: unknown, warnings: [] });
});

test('cards of format 2 and records of format 1 open', async () => {
  const context = stored('v2');
  const { ident, address } = await jobs.getAddress(context);
  expect({ address, chainCode: jobs.recordOf(context, ident).chainCode }).toEqual({
    address: 'tb1qxh7v595hve76cdhqzscwgqugf4w572v00fywja',
    chainCode: 'checked',
  });
  expect(jobs.recordOf(context, 'XUFC5-2SWY2-PX24Q-IZC7W')).toMatchObject({
    tampered: true,
    chainCode: 'failed',
    backupFile: 'lost',
  });
});

test('the names in unsafe-cards keep their meaning', () => {
  const context = stored('unsafe-cards-1');
  expect(jobs.recordOf(context, 'XUFC5-2SWY2-PX24Q-IZC7W')).toEqual({ ...unknown, tampered: true });
  expect(jobs.recordOf(context, '5ZWJ4-EBQ2P-42XFZ-ZZW2Q')).toEqual({ ...unknown, chainCode: 'failed' });
});
