// A PIN change starts only if it can end, and spends no wrong try that it can save.
import { expect, test } from 'vitest';
import * as jobs from '../../../src/operations/facade.js';
import { interrupted } from '../../support/bad-cards.js';
import { jobRig } from '../../support/job-rig.js';

const verifying = 'select certs check';
const setUp = ({ context, pin, newPin, backupFile }, more) =>
  jobs.setUpCard(context, { pin, newPin, backupFile, ...more });
const noPin = () => expect.fail('The PIN was asked for.');

test('a new PIN that is the old one, or that no card takes, starts nothing', async () => {
  const rig = jobRig({ setUp: true });
  await expect(jobs.changePin(rig.context, { pin: rig.pin, newPin: rig.pin })).rejects.toThrow(/same as the old/);
  const blank = jobRig();
  await expect(setUp(blank, { newPin: () => 'letters' })).rejects.toThrow(/6 to 32 digits/);
  expect({ forSamePin: rig.sent(), forBadPin: blank.sent() }).toEqual({ forSamePin: verifying, forBadPin: verifying });
});

test('one wrong PIN that is given as both PINs of an interrupted change costs one try', async () => {
  const rig = jobRig({ setUp: true });
  await interrupted(rig.card, { kind: 'lift', command: 'change' }, () => jobs.changePin(rig.context, rig));
  const pin = rig.bound('000000');
  await expect(jobs.changePin(rig.context, { pin, newPin: pin })).rejects.toMatchObject({ code: 'wrong-pin' });
  expect(rig.wrongTries()).toBe(1);
});

test('a PIN change on a blank card says that the card is not set up', async () => {
  const change = jobs.changePin(jobRig().context, { pin: noPin, newPin: noPin });
  await expect(change).rejects.toMatchObject({ code: 'not-set-up' });
});

test('a card that is lifted while its PIN is being found has not refused that PIN', async () => {
  const rig = jobRig({ setUp: true });
  const change = () => jobs.changePin(rig.context, rig);
  await interrupted(rig.card, { kind: 'lift', command: 'change' }, change);
  rig.card.inject({ kind: 'lift', command: 'xpub' });
  await expect(change()).rejects.toMatchObject({ code: 'card-lifted' });
  rig.card.layDown();
  await change();
  expect(rig.wrongTries()).toBe(0);
});

test('a wrong try that was spent on finding the PIN is not spent again', async () => {
  const rig = jobRig({ setUp: true });
  const change = () => jobs.changePin(rig.context, rig);
  await interrupted(rig.card, { kind: 'lost-reply', command: 'change' }, change);
  await interrupted(rig.card, { kind: 'lift', command: 'xpub', skip: 1 }, change);
  expect((await change()).warnings).toEqual([expect.stringContaining('had reached the card')]);
  expect(rig.wrongTries()).toBe(1);
});
