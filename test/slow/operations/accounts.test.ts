// An account is remembered or given out only as far as it is proven to be the card's.
import { expect, test } from 'vitest';
import { SimulatedCard } from '../../../src/card/simulator/simulated-card.js';
import * as jobs from '../../../src/operations/facade.js';
import { rewriteReplies } from '../../support/bad-cards.js';
import { cardWithOwner } from '../../support/card-with-owner.js';
import { jobRig } from '../../support/job-rig.js';
import { buildPsbt, hex, payee, singleKey } from '../../support/psbt-builder.js';

const [segwit, nested] = ['m/84h/0h/0h', 'm/49h/0h/0h'];
const reviewOf = ({ context }, coin, output = payee) =>
  jobs.inspectPsbt(context, buildPsbt({ inputs: [{ ...coin, sats: 2000 }], outputs: [{ ...output, sats: 1000 }] }));
const descriptor = ({ fingerprint, node }, path, keyPath = path) =>
  `wpkh([${fingerprint}${path.slice(1)}]${hex(node(keyPath).publicKey)})`;
const setUp = ({ context, pin, newPin, backupFile }, more) =>
  jobs.setUpCard(context, { pin, newPin, backupFile, ...more });

test("Core is given no other card's descriptors, and no address that is not the card's", async () => {
  const { context, pin, owner } = await cardWithOwner({ remember: [segwit] });
  const other = { pin, fingerprint: '01020304' };
  const confirm = (text, more) => jobs.confirmAddress(context, { pin, descriptor: text, ...more });
  await expect(jobs.signerDescriptors(context, { ...other, account: 0 })).rejects.toThrow(/not 01020304/);
  await expect(confirm(descriptor(owner, `${segwit}/0/0`), other)).rejects.toThrow(/its key comes from/);
  await expect(confirm(descriptor(owner, `${segwit}/0/0/0`))).rejects.toThrow(/cannot sign at/);
  await expect(confirm(descriptor(owner, `${segwit}/0/0`, `${segwit}/0/1`))).rejects.toThrow(/another key/);
});

test("a signature by an account's own key does not vouch for its chain code", async () => {
  const rig = await cardWithOwner();
  rewriteReplies(rig.card, 'derive', (reply) => ({ ...reply, chain_code: new Uint8Array(32).fill(7) }));
  const review = reviewOf(rig, singleKey(rig.owner, segwit));
  await expect(jobs.signUnattended(rig.context, { review, pin: rig.pin })).rejects.toMatchObject({ code: 'bad-reply' });
  expect(jobs.listCards(rig.context)).toEqual([]);
});

test('a "derive" reply that is signed in an unknown way is warned of', async () => {
  const { card, context, pin } = jobRig({ setUp: true });
  rewriteReplies(card, 'derive', (reply) => ({ ...reply, sig: new Uint8Array(64).fill(1) }));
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
