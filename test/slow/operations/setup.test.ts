// Set-up and backups of a card that an interruption or another program left half done.

import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parsePath } from '../../../src/bitcoin/path.js';
import { tapsignerKind, withCard } from '../../../src/operations/contact/with-card.js';
import * as jobs from '../../../src/operations/facade.js';
import { interrupted, rewriteReplies } from '../../support/bad-cards.js';
import { jobRig, printedPin } from '../../support/job-rig.js';

const [segwit, nested] = ['m/84h/0h/0h', 'm/49h/0h/0h'];
const noPin = () => expect.fail('The PIN was asked for.');
const setUp = ({ context, pin, newPin, backupFile }, more) =>
  jobs.setUpCard(context, { pin, newPin, backupFile, ...more });
const pickElsewhere = ({ contextFor, card, folder }) =>
  withCard(contextFor([card], { home: folder }), {}, tapsignerKind, (tapped) =>
    tapped.pickKey(printedPin, Buffer.from('ab01'.repeat(16), 'hex')),
  );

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

test('a backup that the card refused is not counted as lost, and one that is too short is not saved', async () => {
  const rig = jobRig();
  await interrupted(rig.card, { kind: 'lift', command: 'xpub' }, () => setUp(rig));
  await expect(jobs.backUpCard(rig.context, { pin: rig.bound('000000') })).rejects.toThrow(/Wrong PIN/);
  expect(jobs.recordOf(rig.context, rig.card.ident).backupFile).toBe('unknown');
  rewriteReplies(rig.card, 'backup', (reply) => ({ ...reply, data: reply.data.slice(0, 112) }));
  writeFileSync(rig.backupFile, 'the last good one');
  const request = { pin: rig.pin, file: rig.backupFile, force: true };
  await expect(jobs.backUpCard(rig.context, request)).rejects.toThrow(/too short/);
  expect(readFileSync(rig.backupFile, 'utf8')).toBe('the last good one');
});

test('set-up remembers that the old PIN proved live, though it is interrupted again', async () => {
  const rig = jobRig();
  await interrupted(rig.card, { kind: 'lift', command: 'change' }, () => setUp(rig));
  await interrupted(rig.card, { kind: 'lift', command: 'sign' }, () => setUp(rig));
  expect(jobs.listUnfinished(rig.context)).toMatchObject([{ job: 'setup', pinInDoubt: false }]);
});

test('a set-up that another program began counts as unfinished from its first interruption here', async () => {
  const rig = jobRig();
  await pickElsewhere(rig);
  await interrupted(rig.card, { kind: 'lost-reply', command: 'backup' }, () => setUp(rig));
  expect(jobs.listUnfinished(rig.context)).toMatchObject([{ job: 'setup', backupFile: rig.backupFile }]);
});
