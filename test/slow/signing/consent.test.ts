// When the owner is asked to agree to a transaction, and what the owner is told about it.
import { expect, test, vi } from 'vitest';
import { reviewPsbt } from '../../../src/bitcoin/review/review-psbt.js';
import * as jobs from '../../../src/operations/facade.js';
import { cardWithOwner } from '../../support/card-with-owner.js';
import { buildPsbt, multisig, payee, signer, singleKey } from '../../support/psbt-builder.js';

const noPin = () => expect.fail('The PIN was asked for.');
const reviewOf = ({ context }, coin, output = payee) =>
  jobs.inspectPsbt(context, buildPsbt({ inputs: [{ ...coin, sats: 2000 }], outputs: [{ ...output, sats: 1000 }] }));
const [owner, bob] = ['owner', 'bob'].map(signer);
const [segwit, shared] = ['m/84h/0h/0h', 'm/48h/0h/0h/2h'];
const coin = { ...singleKey(owner, `${segwit}/0/0`), sats: 10_000 };
const payment = { ...payee, sats: 9000 };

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

test('signing says when the transaction is not final yet, and when the card had signed already', async () => {
  const { context, pin, owner: holder } = await cardWithOwner({ remember: [shared] });
  const origins = [holder, bob].map((member) => member.origin(`${shared}/0/0`));
  const sign = (psbt, finalize) =>
    jobs.signUnattended(context, { review: jobs.inspectPsbt(context, psbt), pin, finalize });
  const first = await sign(
    buildPsbt({ inputs: [{ ...multisig(2, origins), sats: 10_000 }], outputs: [payment] }),
    true,
  );
  expect(first.warnings).toEqual([expect.stringContaining('not final yet')]);
  expect((await sign(first.psbt, false)).warnings).toEqual([expect.stringContaining('had already signed')]);
});

test("the review's words say who has signed, and what unknown inputs add", () => {
  const psbt = buildPsbt({ inputs: [coin, { ...payee, sats: 500 }], outputs: [payment] });
  const review = reviewPsbt(psbt, 'main', [owner.card(segwit, shared)]);
  const { findings, summary } = jobs.wordReview(review, { signedBy: 'Savings' });
  expect(findings.map(({ text }) => text)).toContainEqual(expect.stringContaining('Savings has signed already'));
  expect(summary).toContainEqual({ name: 'Unknown', value: expect.stringContaining('500 sat') });
});
