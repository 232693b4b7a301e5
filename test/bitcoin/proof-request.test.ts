import { readFileSync } from 'node:fs';
import * as btc from '@scure/btc-signer';
import { expect, test } from 'vitest';
import { combineCopies } from '../../src/bitcoin/combine/combine-copies.js';
import { toSpendHash } from '../../src/bitcoin/proofs/bip322.js';
import { checkMessage } from '../../src/bitcoin/proofs/verify.js';
import { quoted } from '../../src/bitcoin/proofs/wording.js';
import { reviewPsbt } from '../../src/bitcoin/review/review-psbt.js';
import {
  buildPsbt,
  edit,
  libraryOptions,
  multisig,
  payee,
  setField,
  signer,
  signWith,
  singleKey,
} from '../support/psbt-builder.js';

const [owner, bob] = ['owner', 'bob'].map(signer);
const [single, shared] = ['m/84h/0h/0h', 'm/48h/0h/0h/2h'];
const mine = singleKey(owner, `${single}/0/0`);
const text = 'This address is mine';
const data = { script: Uint8Array.of(0x6a), sats: 0 };
const review = (psbt, who = owner) => reviewPsbt(psbt, 'main', [who.card(single, shared)]);
const codes = (findings) => findings.map(({ code }) => code);
const showing = (psbt, message) => edit(psbt, ({ global }) => setField(global, 0x09, Buffer.from(message)));

/** A request without its text field, as wallets made them before the BIP had one. */
function bareRequest({ by = mine, signed = text, sats = 0n, coins = [] } = {}) {
  const tx = new btc.Transaction({ ...libraryOptions, version: 0 });
  const txid = toSpendHash({ script: by.script, message: Buffer.from(signed) }).toReversed();
  tx.addInput({ txid, index: 0, sequence: 0, witnessUtxo: { script: by.script, amount: sats }, ...by.hints });
  for (const [index, { script, hints }] of coins.entries()) {
    tx.addInput({ txid: new Uint8Array(32).fill(7), index, witnessUtxo: { script, amount: 50_000_000n }, ...hints });
  }
  tx.addOutput({ script: data.script, amount: 0n });
  return tx.toPSBT(0);
}
const request = (options = {}) => showing(bareRequest(options), options.signed ?? text);

test("another program's request is shown with its text and address", () => {
  const file = readFileSync(new URL('../fixtures/proofs/bip322-request.psbt', import.meta.url));
  expect(reviewPsbt(file, 'test', []).proof).toEqual({ text, address: 'tb1qxh7v595hve76cdhqzscwgqugf4w572v00fywja' });
});

test('a request is signed without a false alarm, and gives a signature that verifies', () => {
  const reviewed = review(request());
  expect(reviewed).toMatchObject({ proof: { text, address: mine.address }, spentSats: 0, warnings: [], refusals: [] });
  const { signature } = signWith(owner, reviewed);
  expect({
    prefix: signature.slice(0, 3),
    valid: checkMessage({ address: mine.address, text, signature }).valid,
  }).toEqual({ prefix: 'smp', valid: true });
});

test('copies of a multisig proof that were signed apart combine into its signature', () => {
  const origins = [owner, bob].map((who) => who.origin(`${shared}/0/0`));
  const by = multisig(2, origins);
  const copies = [owner, bob].map((who) => ({
    name: 'a copy',
    source: signWith(who, review(request({ by }), who)).psbt,
  }));
  const { signature } = combineCopies(copies, []);
  expect(checkMessage({ address: by.address, text, signature }).valid).toBe(true);
});

test('a multisig proof has its signature once the last cosigner has signed', () => {
  const by = multisig(
    2,
    [owner, bob].map((who) => who.origin(`${shared}/0/0`)),
  );
  const first = signWith(owner, review(request({ by })));
  const { signature } = signWith(bob, review(first.psbt, bob));
  expect({
    signatureAfterFirst: first.signature,
    validAfterLast: checkMessage({ address: by.address, text, signature }).valid,
  }).toEqual({ signatureAfterFirst: undefined, validAfterLast: true });
});

test('a proof of funds has no fee, and says what it gives away', () => {
  const reviewed = review(request({ coins: [singleKey(owner, `${single}/0/1`)] }));
  expect(reviewed).toMatchObject({ inputSats: 50_000_000, feeSats: 0, spentSats: 0, refusals: [] });
  expect(codes(reviewed.warnings)).toEqual(['proof-of-funds']);
  expect(signWith(owner, reviewed).signature).toMatch(/^pofcHNidP8/);
});

test('no words can hide in the text that is shown, and Persian and emoji are left as they are', () => {
  const hidden = [...'IOU'].map((letter) => String.fromCodePoint(0xe0000 + letter.charCodeAt(0))).join('');
  expect(quoted(`Hello${hidden}\u200b`)).toEqual([`> Hello${'\uFFFD'.repeat(4)}`]);
  for (const plain of ['می\u200cروم', '❤\ufe0f\u200d🔥']) expect(quoted(plain)).toEqual([`> ${plain}`]);
});

test('an empty text is warned of', () => {
  expect(codes(review(request({ signed: '' })).warnings)).toEqual(['empty-message']);
});

test.each([
  ['shows another text', showing(bareRequest({ signed: 'I owe Eve 1 BTC' }), text), /would not sign the text/],
  ['states an amount', request({ sats: 1n }), /would not sign the text/],
  [
    'burns a real coin',
    showing(buildPsbt({ inputs: [{ ...mine, sats: 900 }], outputs: [data] }), text),
    /would not sign/,
  ],
  ['has no text', bareRequest(), /text is missing/],
  ['is not UTF-8', request({ signed: Uint8Array.of(0xff) }), /not UTF-8/],
  ['is too long to read', request({ signed: 'a'.repeat(65_537) }), /over 64 kB/],
])('a request that %s is refused, and its text is not shown', (_, psbt, cause) => {
  const { proof, refusals } = review(psbt);
  expect({ proof, refusal: refusals[0] }).toMatchObject({
    proof: null,
    refusal: { code: 'unproven-message', message: expect.stringMatching(cause) },
  });
});

test('a payment with a text field, and a coin burnt without one, are ordinary transactions', () => {
  const inputs = [{ ...mine, sats: 5000 }];
  const payment = showing(buildPsbt({ inputs, outputs: [{ ...payee, sats: 4000 }] }), text);
  expect(review(payment)).toMatchObject({ proof: null, spentSats: 5000, refusals: [] });
  expect(review(buildPsbt({ inputs, outputs: [data] }))).toMatchObject({ proof: null, feeSats: 5000, refusals: [] });
});
