import { cpSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { withCard } from '../../src/operations/contact/with-card.js';
import * as jobs from '../../src/operations/facade.js';
import { interrupted, reportTampering } from '../support/bad-cards.js';
import { jobRig, printedPin, simulatorRootHex } from '../support/job-rig.js';
import { tempFolder } from '../support/temp-folder.js';

const setUp = ({ context, pin, newPin, backupFile }, more = {}) =>
  jobs.setUpCard(context, { pin, newPin, backupFile, ...more });
const recordOf = ({ contextFor, card }) => jobs.recordOf(contextFor([]), card.ident);
const unknown = { tampered: null, chainCode: 'unknown', backupFile: 'unknown', root: null };

test('status records the card, and writes again only when a fact changes', async () => {
  const rig = jobRig({ setUp: true });
  expect(recordOf(rig)).toEqual(unknown);
  const { record } = await jobs.readStatus(rig.context);
  expect([record, recordOf(rig)]).toEqual(Array(2).fill({ ...unknown, tampered: false, root: simulatorRootHex }));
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

test('a card whose key another program picked, after our request never arrived, raises no alarm', async () => {
  const rig = jobRig();
  await interrupted(rig.card, { kind: 'lift', command: 'new' }, () => setUp(rig));
  jobs.abandonUnfinished(rig.context, rig.card.ident);
  await withCard(rig.contextFor([rig.card], { home: tempFolder() }), {}, async (card) => {
    await card.pickKey(printedPin, Buffer.from('ab01'.repeat(16), 'hex'));
    await card.backup(printedPin);
  });
  expect((await jobs.importCard(rig.context, { pin: rig.pin })).warnings).toEqual([]);
  expect(recordOf(rig).chainCode).toBe('unknown');
});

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
  expect([warnings, jobs.listUnfinished(rig.context)]).toEqual([[expect.stringContaining('is the live one')], []]);
  await expect(change(rig.bound('000000'))).rejects.toMatchObject({ code: 'wrong-pin' });
  expect(rig.wrongTries()).toBe(1);
});

test('a set-up whose new PIN has proved live is finished with that PIN alone', async () => {
  const rig = jobRig();
  await interrupted(rig.card, { kind: 'lost-reply', command: 'change' }, () => setUp(rig));
  await jobs.readXpub(rig.context, { pin: rig.newPin, master: true });
  expect(await setUp(rig, { pin: rig.newPin })).toMatchObject({ pinChanged: true, resumed: true });
  expect([rig.wrongTries(), jobs.listUnfinished(rig.context)]).toEqual([0, []]);
});

function stored(version) {
  const home = tempFolder();
  cpSync(new URL(`../fixtures/stored/${version}`, import.meta.url), join(home, 'demo'), { recursive: true });
  return jobs.createContext({ demo: true, home, onNotice: expect.fail });
}

test('a card from before there were records has no facts, and no warnings are made up for it', async () => {
  const context = stored('v1');
  const { ident, warnings } = await jobs.getAddress(context);
  expect([jobs.recordOf(context, ident), warnings]).toEqual([unknown, []]);
});

test('cards of format 2 and records of format 1 open', async () => {
  const context = stored('v2');
  const { ident, address } = await jobs.getAddress(context);
  expect([address, jobs.recordOf(context, ident).chainCode]).toEqual([
    'tb1qxh7v595hve76cdhqzscwgqugf4w572v00fywja',
    'checked',
  ]);
  expect(jobs.recordOf(context, 'XUFC5-2SWY2-PX24Q-IZC7W')).toMatchObject({
    tampered: true,
    chainCode: 'failed',
    backupFile: 'lost',
  });
});
