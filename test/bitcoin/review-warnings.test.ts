// What the review lets through, but warns of or counts as spent.
import { expect, test } from 'vitest';
import { INPUT } from '../../src/bitcoin/psbt/fields.js';
import { wrapScript } from '../../src/bitcoin/script.js';
import { multisig, setField, taproot, u32 } from '../support/psbt-builder.js';
import { coin, messages, own, owner, pay, review, shared, single, strangers, together } from './review-rig.js';

const bareKey = Buffer.from([33, ...owner.node(`${single}/0/1`).publicKey, 0xac]);
const inTaproot = { ...taproot(owner, `${single}/0/1`), hints: own(`${single}/0/1`).hints, sats: 1000 };
const oddP2sh = {
  script: wrapScript('p2sh', bareKey),
  hints: { ...own(`${single}/0/1`).hints, redeemScript: bareKey },
  sats: 1000,
};

test.each([
  ['single-key change at a distant index', [coin], own(`${single}/1/60000`, 99_000), /index is very high/],
  ['multisig change at a distant index', [together('0/0', 9000)], together('1/60000', 8000), /index is very high/],
  ['a lone key of a multisig account', [own(`${shared}/0/0`, 9000)], own(`${shared}/1/0`, 8000), /on a multisig/],
  ['our key in a Taproot input', [coin, inTaproot], pay(100_000), /is Taproot/],
  ['our key in an odd P2SH input', [coin, oddP2sh], pay(100_000), /is left unsigned/],
  ['coins in a data output', [coin], { script: Buffer.from('6a0100', 'hex'), sats: 99_000 }, /destroys its coins/],
])('%s is warned of', (_, inputs, output, words) => {
  expect(messages(review(inputs, [output]).warnings)).toMatch(words);
});

test("another signer's input is warned of if it asks for another sighash, or is final with a script of its own", () => {
  const other = { ...strangers, sats: 1000 };
  const warnings = (type, value) =>
    messages(review([coin, other], [pay(100_000)], ({ inputs }) => setField(inputs[1], type, value)).warnings);
  expect(warnings(INPUT.sighashType, u32(2))).toMatch(/sighash other than ALL/);
  expect(warnings(INPUT.finalWitness, Buffer.from('0201510151', 'hex'))).toMatch(/not proven to be another/);
});

test.each([
  ['is too deep for the card to spend', own(`${single}/1/0/0`, 99_000)],
  [
    'needs an account that is not read yet',
    { ...multisig(2, [owner.origin(`${single}/1/0`), owner.origin('m/7h/1/0')]), sats: 99_000 },
  ],
])('an output that %s counts as spent', (_, output) => {
  expect(review([coin], [output])).toMatchObject({ refusals: [], outputs: [{ ours: false, unchecked: true }] });
});
