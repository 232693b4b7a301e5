// Checks of the review and of signing that only an unusual PSBT reaches.
import { p2wpkh } from '@scure/btc-signer';
import { expect, test } from 'vitest';
import { INPUT, OUTPUT } from '../../../src/bitcoin/psbt/fields.js';
import { reviewPsbt } from '../../../src/bitcoin/review/review-psbt.js';
import { signatureRequests, slotSignatureRequests } from '../../../src/bitcoin/review/signing-plan.js';
import { wrapScript } from '../../../src/bitcoin/script.js';
import { MAX_WALLET_KEYS } from '../../../src/bitcoin/wallet/wallet-descriptor.js';
import * as jobs from '../../../src/operations/facade.js';
import { noteGivenChainCode } from '../../../src/operations/state/chain-code-check.js';
import { cardWithOwner } from '../../support/card-with-owner.js';
import { buildPsbt, edit, multisig, payee, setField, signer, singleKey } from '../../support/psbt-builder.js';
import { satscardRig } from '../../support/satscard-rig.js';

const [owner, bob] = ['owner', 'bob'].map(signer);
const [single, shared] = ['m/84h/0h/0h', 'm/48h/0h/0h/2h'];
const own = (path, sats) => ({ ...singleKey(owner, path), sats });
const coin = own(`${single}/0/0`, 10_000);
const payment = { ...payee, sats: 9000 };
const reviewOf = (psbt) => reviewPsbt(psbt, 'main', [owner.card(single, shared)]);
const refusalsOf = (inputs, outputs) =>
  reviewOf(buildPsbt({ inputs, outputs }))
    .refusals.map(({ message }) => message)
    .join('\n');

test.each([
  ['nine hardened steps', `${single}${'/0h'.repeat(6)}/1/0`],
  ['five plain steps', `${single}/1/0/0/0/0`],
])('change on a path of %s is refused', (_, path) => {
  expect(refusalsOf([coin], [own(path, 9000)])).toMatch(/could never spend from/);
});

test("a script with more of the card's keys than any wallet has is refused", () => {
  const origins = Array.from({ length: MAX_WALLET_KEYS + 1 }, (_, at) => owner.origin(`${shared}/0/${at}`));
  const witnessScript = Buffer.concat(origins.map(([key]) => Buffer.from([33, ...key, 0xad])));
  const hints = { bip32Derivation: origins, witnessScript };
  const crowded = { script: wrapScript('p2wsh', witnessScript), segwit: true, hints, sats: 9000 };
  expect(refusalsOf([coin], [crowded])).toMatch(/cannot be rebuilt/);
  expect(refusalsOf([crowded], [payment])).toMatch(/does not match that key/);
});

test("change is not proven if the PSBT gives a cosigner's key other steps than ours", () => {
  const together = (steps) => [owner, bob].map((member) => member.origin(`${shared}/${steps}`));
  const [ours, [key]] = together('1/0');
  const change = { ...multisig(2, [ours, [key, bob.origin(`${shared}/1/777`)[1]]]), sats: 9000 };
  const inputs = [{ ...multisig(2, together('0/0')), sats: 10_000 }];
  const xpubs = [owner, bob].map((member) => member.xpub(shared));
  expect(reviewOf(buildPsbt({ inputs, outputs: [change], xpubs })).outputs[0].change).toBe(false);
});

test('a PSBT of version 2 that lacks a required field is refused by its name', () => {
  const psbt = edit(buildPsbt({ inputs: [coin], outputs: [payment], version: 2 }), ({ outputs }) =>
    setField(outputs[0], OUTPUT.amount),
  );
  expect(() => reviewOf(psbt)).toThrow(/has no amount/);
});

// Well-formed DER with SIGHASH_ALL, which signs nothing.
const falseSignature = Buffer.from('300602010102010101', 'hex');
const withFalseSignature = (psbt, keyData) =>
  edit(psbt, ({ inputs }) => inputs[0].push({ type: INPUT.signature, keyData, value: falseSignature }));

test("a false signature under the card's key is made again", () => {
  const psbt = buildPsbt({ inputs: [coin], outputs: [payment] });
  expect(signatureRequests(reviewOf(withFalseSignature(psbt, owner.node(`${single}/0/0`).publicKey)))).toHaveLength(1);
});

test("a false signature under a slot's key is made again, and a refused sweep calls for none", async () => {
  const { card, context } = satscardRig({ slots: ['unsealed'] });
  await jobs.readSatscard(context);
  const [key] = card.slotKeys;
  const sweep = (sats) => buildPsbt({ inputs: [{ ...p2wpkh(key), segwit: true, sats }], outputs: [payment] });
  const requestsFor = (psbt) => slotSignatureRequests(jobs.inspectPsbt(context, psbt));
  expect(requestsFor(withFalseSignature(sweep(10_000), key))).toHaveLength(1);
  expect(() => requestsFor(sweep(5_000_000))).toThrow(/The fee is/);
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

test('signing remembers no account of a card whose chain code is still to be checked', async () => {
  const { card, context, pin, owner: holder } = await cardWithOwner({ remember: [single] });
  const inputs = [{ ...singleKey(holder, `${single}/0/0`), sats: 10_000 }];
  const review = jobs.inspectPsbt(context, buildPsbt({ inputs, outputs: [payment] }));
  noteGivenChainCode(context, card.ident, 'cd02'.repeat(16), true);
  jobs.forgetCard(context);
  expect(await jobs.signUnattended(context, { review, pin })).toMatchObject({ complete: true });
  await expect(jobs.getAddress(context, { pin })).rejects.toThrow(/did not use the chain code/);
});

test("the review's words say who has signed, and what unknown inputs add", () => {
  const review = reviewOf(buildPsbt({ inputs: [coin, { ...payee, sats: 500 }], outputs: [payment] }));
  const { findings, summary } = jobs.wordReview(review, { signedBy: 'Savings' });
  expect(findings.map(({ text }) => text)).toContainEqual(expect.stringContaining('Savings has signed already'));
  expect(summary).toContainEqual({ name: 'Unknown', value: expect.stringContaining('500 sat') });
});
