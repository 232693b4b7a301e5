import { expect, test } from 'vitest';
import { parsePath } from '../../src/bitcoin/path.js';
import { tapsignerKind, withCard } from '../../src/operations/contact/with-card.js';
import {
  backUpCard,
  getAddress,
  importCard,
  listCards,
  readStatus,
  readXpub,
  recoverBackup,
  signMessage,
} from '../../src/operations/index.js';
import { scanCard } from '../../src/operations/jobs/status.js';
import { filesOf } from '../../src/operations/state/files.js';
import { listChangedPaths } from '../../src/operations/state/saved-path.js';
import { jobRig, printedPin } from '../support/job-rig.js';

const path = 'm/48h/0h/0h/2h';
const own = 'm/84h/0h/0h';
const pathOn = async ({ context }) => (await readStatus(context)).path;

async function changePathUntil(rig, fault, other = path) {
  rig.card.inject(fault);
  const outcome = await readXpub(rig.context, { pin: rig.pin, path: other }).catch((error) => error);
  rig.card.layDown();
  return outcome;
}

test.each([own, 'm', 'm/86h/0h/0h'])("the card's own path %s is put back", async (stored) => {
  const rig = jobRig({ setUp: { path: parsePath(stored) } });
  expect((await readXpub(rig.context, { pin: rig.pin, path })).path).toBe(path);
  expect({ pathOnCard: await pathOn(rig), journal: filesOf(rig.context).journal.read() }).toEqual({
    pathOnCard: stored,
    journal: {},
  });
});

test.each([
  ['lift', 'derive', 0],
  ['lost-reply', 'derive', 0],
  ['malformed-cbor', 'derive', 0],
  ['lift', 'sign', 0],
  ['lift', 'derive', 1],
  ['lost-reply', 'derive', 1],
])('after a %s at "%s" number %i, the next tap puts the path back', async (kind, command, skip) => {
  const rig = jobRig({ setUp: true });
  await changePathUntil(rig, { kind, command, skip });
  expect((await importCard(rig.context, { pin: rig.pin })).path).toBe(own);
  expect({ pathOnCard: await pathOn(rig), rememberedPath: listCards(rig.context)[0].path }).toEqual({
    pathOnCard: own,
    rememberedPath: own,
  });
  expect(filesOf(rig.context).journal.read()).toEqual({});
});

test('a key that was read is not thrown away because the card left before its path was back', async () => {
  const outcome = await changePathUntil(jobRig({ setUp: true }), { kind: 'lift', command: 'derive', skip: 1 });
  expect(outcome).toMatchObject({ path, warnings: [expect.stringContaining(`${own}, will be put back`)] });
});

test('a failed proof releases no key, and the path is put back at once', async () => {
  const rig = jobRig({ setUp: true });
  expect(await changePathUntil(rig, { kind: 'bad-signature', times: 5 })).toMatchObject({ code: 'bad-signature' });
  expect(await pathOn(rig)).toBe(own);
});

test.each(['lift', 'lost-reply'])(
  'the own path survives a %s in a second change of path, and is in a backup',
  async (kind) => {
    const rig = jobRig({ setUp: true });
    await changePathUntil(rig, { kind: 'lift', command: 'sign' });
    await changePathUntil(rig, { kind, command: 'derive' }, 'm/44h/0h/0h');
    const { data } = await backUpCard(rig.context, { pin: rig.pin });
    expect({
      pathInBackup: recoverBackup({ backup: data, key: rig.card.backupKey }).path,
      pathOnCard: await pathOn(rig),
    }).toEqual({ pathInBackup: own, pathOnCard: own });
  },
);

test('a path that another wallet has set since is left alone', async () => {
  const rig = jobRig({ setUp: true });
  await changePathUntil(rig, { kind: 'lift', command: 'sign' });
  await withCard(rig.context, {}, tapsignerKind, (card) => card.setPath(printedPin, parsePath('m/49h/0h/0h')));
  await readXpub(rig.context, { pin: rig.pin, master: true });
  expect(await pathOn(rig)).toBe('m/49h/0h/0h');
});

test('a wrong PIN is not sent a second time to put a path back', async () => {
  const rig = jobRig({ setUp: true });
  await changePathUntil(rig, { kind: 'lift', command: 'sign' });
  await expect(readXpub(rig.context, { pin: rig.bound('000000'), path })).rejects.toThrow('Wrong PIN');
  expect(rig.wrongTries()).toBe(1);
});

test('no key of a Taproot account is given out, even if the card was left on it', async () => {
  const { context, pin } = jobRig({ setUp: { path: parsePath('m/86h/0h/0h') } });
  await expect(readXpub(context, { pin })).rejects.toThrow(/Schnorr/);
});

test('the failure, a scan and the list all tell of a path that is still changed', async () => {
  const rig = jobRig({ setUp: true });
  const notice = expect.stringContaining(`${own}, will be put back`);
  expect(await changePathUntil(rig, { kind: 'lift', command: 'sign' })).toMatchObject({
    code: 'card-lifted',
    fix: notice,
  });
  expect({ warnings: (await scanCard(rig.context)).warnings, changedPaths: listChangedPaths(rig.context) }).toEqual({
    warnings: [notice],
    changedPaths: [notice],
  });
  await readXpub(rig.context, { pin: rig.pin, master: true });
  expect({ warnings: (await scanCard(rig.context)).warnings, changedPaths: listChangedPaths(rig.context) }).toEqual({
    warnings: [],
    changedPaths: [],
  });
});

test('a wrong PIN changes no path, so the same path set later by another wallet stays', async () => {
  const { context, bound, wrongTries } = jobRig({ setUp: true });
  const request = { pin: bound('000000'), text: '', path: 'm/49h/0h/0h' };
  await expect(signMessage(context, request)).rejects.toThrow('Wrong PIN');
  expect({ journal: filesOf(context).journal.read(), wrongTries: wrongTries() }).toEqual({
    journal: {},
    wrongTries: 1,
  });
});

test.each(['m', 'm/86h/0h/0h'])('a card left on %s gives the same address before and after import', async (stored) => {
  const [imported, fresh] = [1, 2].map(() => jobRig({ setUp: { path: parsePath(stored) } }));
  await importCard(imported.context, { pin: imported.pin });
  const address = await getAddress(fresh.context, { pin: fresh.pin });
  expect(await getAddress(imported.context)).toEqual(address);
  expect(address.path).toEqual(`${own}/0/0`);
});
