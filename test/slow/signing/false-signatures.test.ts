// A review does not verify the partial signatures of a wallet that is not registered, so signing pays for false ones.

import { p2wpkh } from '@scure/btc-signer';
import { expect, test } from 'vitest';
import { field, INPUT } from '../../../src/bitcoin/psbt/fields.js';
import { reviewPsbt } from '../../../src/bitcoin/review/review-psbt.js';
import { cameComplete, signatureRequests, slotSignatureRequests } from '../../../src/bitcoin/review/signing-plan.js';
import { cosignersOf } from '../../../src/bitcoin/review/terms.js';
import * as jobs from '../../../src/operations/facade.js';
import { buildPsbt, edit, multisig, payee, signer, signWith, singleKey } from '../../support/psbt-builder.js';
import { satscardRig } from '../../support/satscard-rig.js';

const owner = signer('owner');
const account = 'm/48h/0h/0h/2h';
const tooMuchWork = expect.objectContaining({ code: 'bad-input', message: expect.stringMatching(/too much work/) });
const review = (psbt) => reviewPsbt(psbt, 'main', [owner.card(account)]);
const originsOf = (holder, count) => Array.from({ length: count }, (_, at) => holder.origin(`${account}/0/${at}`));

/** 201 coins of a 1-of-16, each with a false signature of 15 keys. */
function withFalseSignatures(first, others) {
  const coin = { ...multisig(1, [first, ...others]), sats: 2000 };
  const psbt = buildPsbt({ inputs: Array(201).fill(coin), outputs: [{ ...payee, sats: 350_000 }] });
  return edit(psbt, ({ inputs }) => {
    for (const input of inputs) input.push(...others.map(([key]) => field(INPUT.signature, Buffer.of(1), key)));
  });
}

const single = 'm/84h/0h/0h';
const coin = { ...singleKey(owner, `${single}/0/0`), sats: 10_000 };
const payment = { ...payee, sats: 9000 };
// Well-formed DER with SIGHASH_ALL, which signs nothing.
const falseSignature = Buffer.from('300602010102010101', 'hex');
const plantFalseSignature = (psbt, keyData) =>
  edit(psbt, ({ inputs }) => inputs[0].push({ type: INPUT.signature, keyData, value: falseSignature }));

test('thousands of false signatures of our keys are refused before a card is asked for any', () => {
  const [first, ...others] = originsOf(owner, 16);
  const reviewed = review(withFalseSignatures(first, others));
  expect(() => signatureRequests(reviewed, { allowHighFee: true })).toThrow(tooMuchWork);
});

test("so are thousands of cosigners' false signatures in a PSBT that comes complete", () => {
  const psbt = withFalseSignatures(originsOf(owner, 1)[0], originsOf(signer('bob'), 15));
  const signed = signWith(owner, review(psbt), { allowHighFee: true });
  expect(() => cameComplete(review(signed.psbt))).toThrow(tooMuchWork);
});

test('and when the cosigners who have signed are listed', () => {
  const psbt = withFalseSignatures(originsOf(owner, 1)[0], originsOf(signer('bob'), 15));
  expect(() => cosignersOf(review(psbt))).toThrow(tooMuchWork);
});

test("a false signature under the card's key is made again", () => {
  const psbt = buildPsbt({ inputs: [coin], outputs: [payment] });
  const forged = plantFalseSignature(psbt, owner.node(`${single}/0/0`).publicKey);
  expect(signatureRequests(reviewPsbt(forged, 'main', [owner.card(single)]))).toHaveLength(1);
});

test("a false signature under a slot's key is made again, and a refused sweep calls for none", async () => {
  const { card, context } = satscardRig({ slots: ['unsealed'] });
  await jobs.readSatscard(context);
  const [key] = card.slotKeys;
  const sweep = (sats) => buildPsbt({ inputs: [{ ...p2wpkh(key), segwit: true, sats }], outputs: [payment] });
  const requestsFor = (psbt) => slotSignatureRequests(jobs.inspectPsbt(context, psbt));
  expect(requestsFor(plantFalseSignature(sweep(10_000), key))).toHaveLength(1);
  expect(() => requestsFor(sweep(5_000_000))).toThrow(/The fee is/);
});
