// A final input has no key origins, so it may be a coin of ours that poses as another person's.
import * as btc from '@scure/btc-signer';
import { expect, test } from 'vitest';
import { INPUT } from '../../../src/bitcoin/psbt/fields.js';
import { reviewPsbt } from '../../../src/bitcoin/review/review-psbt.js';
import { falselyFinalInputs } from '../../../src/bitcoin/review/signing-plan.js';
import { buildPsbt, edit, payee, setField, signer, signWith, singleKey } from '../../support/psbt-builder.js';

const [owner, bob] = ['owner', 'bob'].map(signer);
const [first, second] = ['m/84h/0h/0h', 'm/84h/0h/1h'];
const review = (psbt, holder = owner, accounts = [first]) => reviewPsbt(psbt, 'main', [holder.card(...accounts)]);
const outcome = ({ spentSats, refusals, warnings }) => [spentSats, [...refusals, ...warnings].map(({ code }) => code)];

const good = (signature, key) => [signature, key];
const forged = (signature, key) => [signature.toReversed(), key];

/** Our coin of 100,000 sats at `steps`, and one of 500,000 at the holder's `path`. 39,000 come back. */
const joined = (holder, path, steps = '0/0') =>
  buildPsbt({
    inputs: [
      { ...singleKey(owner, `${first}/${steps}`), sats: 100_000 },
      { ...singleKey(holder, path), sats: 500_000 },
    ],
    outputs: [
      { ...payee, sats: 560_000 },
      { ...singleKey(owner, `${first}/1/0`), sats: 39_000 },
    ],
  });

/** The same, with the second input final. */
function madeFinal(witnessOf, holder, path, steps) {
  const { psbt } = signWith(holder, review(joined(holder, path, steps), holder, [first, second]));
  return edit(Buffer.from(psbt, 'base64'), ({ inputs }) => {
    const { keyData, value } = inputs[1].find(({ type }) => type === INPUT.signature);
    for (const input of inputs) setField(input, INPUT.signature);
    setField(inputs[1], INPUT.keyOrigin);
    setField(inputs[1], INPUT.finalWitness, btc.RawWitness.encode(witnessOf(value, keyData)));
  });
}

test.each([
  ['is unsigned', () => joined(bob, `${first}/1/7`), ['other-inputs']],
  ['is signed and final', () => madeFinal(good, bob, `${first}/1/7`), []],
  ['shows no key', () => madeFinal((signature) => [signature], bob, `${first}/1/7`), ['other-inputs']],
])("another person's input that %s is not counted as spent", (_, psbt, findings) => {
  expect(outcome(review(psbt()))).toEqual([61_000, findings]);
});

test.each([
  ['its own signature', good, []],
  ['a false signature', forged, ['key-mismatch']],
])('a final coin of ours with %s is counted as spent, in any known account', (_, witnessOf, findings) => {
  const reviewed = review(madeFinal(witnessOf, owner, `${second}/1/7`), owner, [first, second]);
  expect(outcome(reviewed)).toEqual([561_000, findings]);
  expect(reviewed.inputs[1]).toMatchObject({ ours: true, final: true, path: `${second}/1/7` });
});

test('a distant coin of ours can hide in the first round, but the round that signs it shows the whole cost', () => {
  expect(outcome(review(madeFinal(forged, owner, `${first}/0/300`, '0/0')))).toEqual([61_000, []]);
  expect(outcome(review(madeFinal(good, owner, `${first}/0/0`, '0/300')))).toEqual([561_000, []]);
});

test('a false signature is warned of if a later round could not find the coins that are signed now', () => {
  expect(outcome(review(madeFinal(forged, owner, `${first}/0/5000`, '0/2000')))).toEqual([61_000, ['other-inputs']]);
});

test.each([
  ['a good signature', good, []],
  ['a false one', (signature, key) => [signature.with(10, signature[10] ^ 1), key], [2]],
  ['one for another sighash, which is not checked', (signature, key) => [signature.with(-1, 0x81), key], []],
])("another person's final input with %s is told apart", (_, witnessOf, numbers) => {
  expect(falselyFinalInputs(review(madeFinal(witnessOf, bob, `${first}/1/7`)))).toEqual(numbers);
});
