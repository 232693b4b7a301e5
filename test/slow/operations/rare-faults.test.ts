// Refusals and warnings of the jobs that the usual paths through them never meet.
import { expect, test } from 'vitest';
import { SimulatedCard } from '../../../src/card/simulator/simulated-card.js';
import { tapsignerKind, withCard } from '../../../src/operations/contact/with-card.js';
import * as jobs from '../../../src/operations/facade.js';
import { tamper } from '../../card/tampering.js';
import { interrupted } from '../../support/bad-cards.js';
import { cardWithOwner } from '../../support/card-with-owner.js';
import { jobRig, printedPin } from '../../support/job-rig.js';
import { payee, signer, singleKey } from '../../support/psbt-builder.js';

const [segwit, nested, shared] = ['m/84h/0h/0h', 'm/49h/0h/0h', 'm/48h/0h/0h/2h'];
const noPin = () => expect.fail('The PIN was asked for.');
const setUp = ({ context, pin, newPin, backupFile }, more) =>
  jobs.setUpCard(context, { pin, newPin, backupFile, ...more });
const pickElsewhere = ({ contextFor, card, folder }) =>
  withCard(contextFor([card], { home: folder }), {}, tapsignerKind, (tapped) =>
    tapped.pickKey(printedPin, Buffer.from('ab01'.repeat(16), 'hex')),
  );

test.each([
  ['an address', (context) => jobs.getAddress(context, { pin: noPin, path: shared })],
  ['a signed message', (context) => jobs.signMessage(context, { pin: noPin, path: shared, text: 'Mine' })],
])('%s of a multisig key is refused before the card is touched', async (_, job) => {
  const { context, sent } = jobRig({ setUp: true });
  await expect(job(context)).rejects.toThrow(/multisig/);
  expect(sent()).toBe('');
});

test('a "derive" reply that is signed in an unknown way is warned of', async () => {
  const { card, context, pin } = jobRig({ setUp: true });
  const link = card.link.bind(card);
  card.link = () => tamper(link(), 'derive', (reply) => ({ ...reply, sig: new Uint8Array(64).fill(1) }));
  expect((await jobs.readXpub(context, { pin })).warnings).toEqual([expect.stringContaining('in an unknown way')]);
});

test("undoing a forget does not bring back the accounts of a card's earlier key", async () => {
  const rig = await cardWithOwner({ remember: [nested] });
  const { undo } = jobs.forgetWithUndo(rig.context);
  const blank = new SimulatedCard({ seed: 'signer', unlucky: false });
  const { fingerprint } = await setUp({ ...rig, context: rig.contextFor([blank]) });
  undo();
  expect(jobs.listCards(rig.context)).toMatchObject([{ fingerprint, accounts: [{ path: segwit }] }]);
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

test('a message is signed with a remembered account that the card does not hold', async () => {
  const { context, pin, owner } = await cardWithOwner({ remember: [nested] });
  const { address } = await jobs.signMessage(context, { pin, path: nested, text: 'Mine' });
  expect(address).toBe(singleKey(owner, `${nested}/0/0`, 'p2sh-p2wpkh').address);
});

test.each([
  ['a path of another network', { text: 'Mine', path: 'm/84h/1h/0h' }, /another network/],
  ['a line break at its end', { text: 'Mine\n' }, /line break/],
])('a message with %s is warned of', async (_, request, words) => {
  const { context, pin } = jobRig({ setUp: true });
  expect((await jobs.signMessage(context, { pin, ...request })).warnings).toEqual([expect.stringMatching(words)]);
});

test.each([
  [{ product: 'TAPSIGNER', state: 'tampered' }, /tampered with/],
  [{ product: 'SATSCARD', state: 'unsealed' }, /not sealed/],
])('the tap URL %j is warned of', (url, words) => {
  expect(jobs.tapUrlWarnings(url)).toEqual([expect.stringMatching(words)]);
});

test('a search for an address needs a sound range, and can be cancelled', async () => {
  const { context } = await cardWithOwner({ remember: [segwit] });
  const find = (more) => jobs.findAddress(context, { address: payee.address, ...more });
  for (const range of [0, 1.5]) await expect(find({ range })).rejects.toMatchObject({ code: 'usage' });
  await expect(find({ range: 1, signal: AbortSignal.abort() })).rejects.toMatchObject({ code: 'cancelled' });
});

test("a wallet's name that is taken is refused before the owner is shown the wallet", async () => {
  const { context, owner } = await cardWithOwner({ remember: [shared] });
  const walletWith = (other) => ({
    source: `wsh(sortedmulti(2,${owner.key(shared)},${signer(other).key(shared)}))`,
    name: 'Shared',
  });
  await jobs.addWallet(context, walletWith('bob'));
  await expect(jobs.previewWallet(context, walletWith('carol'))).rejects.toThrow(/"Shared"/);
});
