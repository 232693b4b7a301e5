import { readFileSync, rmSync } from 'node:fs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { VersionedFile } from '../../../src/base/versioned-file.js';
import { SimulatedCard } from '../../../src/card/simulator/simulated-card.js';
import {
  changePin,
  listCards,
  listUnfinished,
  readXpub,
  recoverBackup,
  setUpCard,
} from '../../../src/operations/index.js';
import { chosenPin, jobRig, printedPin } from '../../support/job-rig.js';

const kinds = ['lift', 'lost-reply', 'malformed-cbor', 'lockout'];
const everyStep = (commands) => commands.split(' ').flatMap((command) => kinds.map((kind) => [kind, command]));
// A card locks only against commands that carry a PIN.
const possible = ([kind, command]) => kind !== 'lockout' || !['select', 'certs', 'check'].includes(command);
const setUp = (rig, more = {}) =>
  setUpCard(rig.contextFor([rig.card]), { pin: rig.pin, newPin: rig.newPin, backupFile: rig.backupFile, ...more });
const change = (rig, more = {}) => changePin(rig.contextFor([rig.card]), { pin: rig.pin, newPin: rig.newPin, ...more });

async function interrupt(rig, job, kind, command, skip = 0) {
  rig.card.inject({ kind, command, skip });
  const code = { 'malformed-cbor': 'bad-reply', lockout: 'locked-out' }[kind] ?? 'card-lifted';
  await expect(job(rig)).rejects.toMatchObject({ code });
  rig.card.layDown();
}

async function expectFinished(rig, { xpub, path }) {
  expect(listUnfinished(rig.context)).toEqual([]);
  expect(await readXpub(rig.context, { pin: rig.newPin })).toMatchObject({ xpub, path, warnings: [] });
  expect(recoverBackup({ backup: readFileSync(rig.backupFile), key: rig.card.backupKey })).toMatchObject({
    xpub,
    path,
  });
  expect(listCards(rig.context)).toMatchObject([{ path, accounts: [{ path }] }]);
}

/** Stops a job as a dying process would, just before or just after its nth save. */
async function dieAtSave(moment, job) {
  const { update } = VersionedFile.prototype;
  let moments = 0;
  const spy = vi.spyOn(VersionedFile.prototype, 'update').mockImplementation(function (change) {
    if (moments++ >= moment) throw new Error('died');
    const value = update.call(this, change);
    if (moments++ >= moment) throw new Error('died');
    return value;
  });
  onTestFinished(() => spy.mockRestore());
  await expect(job()).rejects.toThrow('died');
  spy.mockRestore();
}

describe.each([
  ['the usual path', {}, undefined],
  ['another path, on old firmware', { firmware: '0.9.0' }, 'm/84h/0h/7h'],
])('set-up for %s', (_, options, path) => {
  const steps = everyStep('select certs check new xpub backup derive sign change').filter(possible);
  test.each(steps)('finishes after a %s at "%s"', async (kind, command) => {
    const rig = jobRig(options);
    await interrupt(rig, () => setUp(rig, { path }), kind, command);
    const result = await setUp(rig, { path });
    const changedUnseen = command === 'change' && ['lost-reply', 'malformed-cbor'].includes(kind);
    expect(rig.wrongTries()).toBe(changedUnseen ? 1 : 0);
    expect(/had reached the card.*one wrong try/.test(result.warnings.join())).toBe(changedUnseen);
    await expectFinished(rig, result);
  });
});

// Set-up saves eleven times. Once the last save is made, it has finished.
test.each([...Array(21).keys()])('set-up finishes after its process dies at moment %i of saving', async (moment) => {
  const rig = jobRig();
  await dieAtSave(moment, () => setUp(rig));
  await expectFinished(rig, await setUp(rig));
  expect(rig.wrongTries()).toBeLessThanOrEqual(1);
});

test('set-up finishes though every tap loses the reply to a later command', async () => {
  const rig = jobRig();
  for (const command of ['new', 'xpub', 'backup', 'derive', 'sign', 'change']) {
    await interrupt(rig, setUp, 'lost-reply', command);
  }
  await interrupt(rig, setUp, 'lost-reply', 'xpub', 1);
  await interrupt(rig, setUp, 'lost-reply', 'sign');
  await expectFinished(rig, await setUp(rig));
  expect(rig.wrongTries()).toBe(1);
});

test('an unfinished set-up says what it has, and the two PINs finish it', async () => {
  const rig = jobRig();
  const { backupFile, card } = rig;
  await interrupt(rig, () => setUp(rig, { path: 'm/49h/0h/0h' }), 'lift', 'xpub');
  const unfinished = { ident: card.ident, job: 'setup', backupFile, backupSaved: false, pinInDoubt: false };
  expect(listUnfinished(rig.context)).toEqual([unfinished]);
  await interrupt(rig, setUp, 'lift', 'change');
  expect(listUnfinished(rig.context)).toEqual([{ ...unfinished, backupSaved: true, pinInDoubt: true }]);
  expect(await setUp(rig, { backupFile: undefined })).toMatchObject({ backupFile, path: 'm/49h/0h/0h' });
  expect(card.state.backups).toBe(1);
});

test('a backup that went missing meanwhile is made again, under whichever PIN is live', async () => {
  const rig = jobRig();
  await interrupt(rig, setUp, 'lost-reply', 'change');
  rmSync(rig.backupFile);
  await expectFinished(rig, await setUp(rig));
});

test('another chain code cannot take the place of the one that the card used', async () => {
  const rig = jobRig();
  await interrupt(rig, setUp, 'lost-reply', 'new');
  await expect(setUp(rig, { chainCode: 'abcd'.repeat(16) })).rejects.toThrow(/another chain code/);
});

test("a card swapped in between taps gets neither the first card's PIN nor its backup file", async () => {
  const rig = jobRig();
  await interrupt(rig, setUp, 'lift', 'sign');
  const other = new SimulatedCard({ seed: 'other' });
  const { pin, newPin, backupFile } = rig;
  const context = rig.contextFor([other]);
  await expect(setUpCard(context, { pin, newPin, backupFile })).rejects.toMatchObject({ code: 'wrong-card' });
  const asking = { pin: () => printedPin, newPin: () => chosenPin, backupFile };
  await expect(setUpCard(context, asking)).rejects.toMatchObject({ code: 'file-exists' });
  expect(other.commands.join(' ')).toBe('select certs check select certs check');
  await expectFinished(rig, await setUp(rig));
});

test('change-pin takes four commands', async () => {
  const rig = jobRig({ setUp: true });
  expect(await change(rig)).toEqual({ ident: rig.card.ident, resumed: false, warnings: [] });
  expect(rig.sent()).toBe('select certs check change');
  await expect(readXpub(rig.context, { pin: rig.pin })).rejects.toMatchObject({ code: 'wrong-pin' });
});

test.each(everyStep('select certs check change').filter(possible))(
  'change-pin finishes after a %s at "%s"',
  async (kind, command) => {
    const rig = jobRig({ setUp: true });
    await interrupt(rig, change, kind, command);
    const { warnings } = await change(rig);
    await readXpub(rig.context, { pin: rig.newPin, master: true });
    const changedUnseen = command === 'change' && ['lost-reply', 'malformed-cbor'].includes(kind);
    expect({ wrongTries: rig.wrongTries(), warnsOfTry: /one wrong try/.test(warnings.join()) }).toEqual({
      wrongTries: Number(changedUnseen),
      warnsOfTry: changedUnseen,
    });
    expect(listUnfinished(rig.context)).toEqual([]);
  },
);

test.each([0, 1, 2, 3, 4])('change-pin finishes after its process dies at moment %i of saving', async (moment) => {
  const rig = jobRig({ setUp: true });
  await dieAtSave(moment, () => change(rig));
  await change(rig);
  await readXpub(rig.context, { pin: rig.newPin, master: true });
  expect(rig.wrongTries()).toBe(moment === 4 ? 1 : 0);
});

test('someone who knows that the new PIN is live loses no try', async () => {
  const rig = jobRig({ setUp: true });
  await interrupt(rig, change, 'lost-reply', 'change');
  await change(rig, { pin: rig.newPin, newPin: rig.bound('11112222') });
  await readXpub(rig.context, { pin: rig.bound('11112222'), master: true });
  expect(rig.wrongTries()).toBe(0);
});

test('while the PIN is in doubt a wrong PIN says so, and the change can still be finished', async () => {
  const rig = jobRig({ setUp: true });
  await interrupt(rig, change, 'lost-reply', 'change');
  const fix = expect.stringContaining('PIN change was interrupted');
  await expect(readXpub(rig.context, { pin: rig.pin })).rejects.toMatchObject({ code: 'wrong-pin', fix });
  await expect(change(rig, { newPin: rig.bound('11112222') })).rejects.toMatchObject({ code: 'wrong-pin', fix });
  expect(await change(rig)).toMatchObject({ resumed: true });
});

test('a wrong PIN costs change-pin one try, and leaves nothing in doubt', async () => {
  const rig = jobRig({ setUp: true });
  await expect(change(rig, { pin: rig.bound('000000') })).rejects.toMatchObject({ code: 'wrong-pin' });
  expect({ wrongTries: rig.wrongTries(), unfinished: listUnfinished(rig.context) }).toEqual({
    wrongTries: 1,
    unfinished: [],
  });
});

test('change-pin leaves an unfinished set-up to set-up', async () => {
  const rig = jobRig();
  await interrupt(rig, setUp, 'lift', 'sign');
  await expect(change(rig)).rejects.toThrow(/set-up .* is unfinished/);
});
