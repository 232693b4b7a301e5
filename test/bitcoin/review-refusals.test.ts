// Each PSBT here is refused by one check of the review alone, which must name the true cause.

import { HDKey } from '@scure/bip32';
import { expect, test } from 'vitest';
import { INPUT } from '../../src/bitcoin/psbt/fields.js';
import { throwIfRefused } from '../../src/bitcoin/review/review-psbt.js';
import { multisig, setField } from '../support/psbt-builder.js';
import { bob, coin, messages, own, owner, pay, review, shared, single, strangers, together } from './review-rig.js';

const valueAt = (map, type) => map.find((field) => field.type === type).value;
const finalWitness = Buffer.from('010151', 'hex');
const twoOfOurs = (first, second, sats) => ({
  ...multisig(2, [owner.origin(`${shared}/${first}`), owner.origin(`${single}/${second}`)], 'p2wsh', (keys) => keys),
  sats,
});
const withoutScript = (output) => ({ ...output, hints: { bip32Derivation: output.hints.bip32Derivation } });
const namingUs = { ...strangers.hints, bip32Derivation: [owner.origin(`${shared}/1/0`)] };

test("a key with no steps proves no chain code, so a false one cannot hide the cosigner's change", () => {
  const { publicKey, fingerprint } = bob.node('m');
  const forged = new HDKey({ publicKey, chainCode: new Uint8Array(32).fill(7) });
  const [xpub, origin] = bob.xpub('m');
  const input = { ...multisig(2, [owner.origin(shared), bob.origin('m')]), sats: 100_000 };
  const hidden = [forged.derive('m/1/0').publicKey, { fingerprint, path: [1, 0] }];
  const change = { ...multisig(2, [owner.origin(`${shared}/1/0`), hidden]), sats: 99_000 };
  const { outputs, refusals } = review([input], [change], undefined, [[Buffer.from(xpub).fill(7, 13, 45), origin]]);
  expect({ ours: outputs[0].ours, refusal: refusals[0]?.code }).toEqual({ ours: false, refusal: 'false-change' });
});

test.each([
  ['change without its script', [together('0/0', 9000)], withoutScript(together('1/0', 8000)), /without the script/],
  ['a script that only names our key', [coin], { ...strangers, hints: namingUs, sats: 99_000 }, /cannot be rebuilt/],
  ['change with another quorum', [coin], together('1/0', 99_000), /claims to be your change/],
  ['a second key of ours on other steps', [twoOfOurs('0/0', '0/0', 9000)], twoOfOurs('1/0', '1/777', 8000), /differ/],
  ['inputs beyond all coins', [own(`${single}/0/0`, 3e15)], pay(1000), /21 million/],
])('%s is refused', (_, inputs, output, reason) => {
  const reviewed = review(inputs, [output]);
  expect(() => throwIfRefused(reviewed, { allowHighFee: true })).toThrow(reason);
});

test.each([
  ['no inputs', () => review([], [pay(0)]), /has no inputs/],
  ['no outputs', () => review([own(`${single}/0/0`, 1000)], []), /has no outputs/],
  ['no key origins', () => review([pay(2000)], [pay(1000)]), /does not say which keys/],
  [
    'only final inputs',
    () => review([coin], [pay(99_000)], ({ inputs }) => setField(inputs[0], INPUT.finalWitness, finalWitness)),
    /Every input is already signed/,
  ],
])('a transaction with %s is refused for that', (_, reviewed, reason) => {
  expect(messages(reviewed().refusals)).toMatch(reason);
});

test('a previous transaction that was read for one input does not vouch for a false copy of it on another', () => {
  const { refusals } = review([coin, coin], [pay(1000)], ({ global, inputs }) => {
    const unsigned = global[0].value;
    unsigned.copy(unsigned, 46, 5, 37);
    valueAt(inputs[1], INPUT.previousTx)[0]++;
  });
  expect(refusals[0].code).toBe('parent-mismatch');
});

test("our key under another account's path is refused with its true account, and not as tampering", () => {
  const misplaced = (steps, sats) => {
    const script = own(`${single}/${steps}`, sats);
    const origin = [script.hints.bip32Derivation[0][0], owner.origin(`${shared}/${steps}`)[1]];
    return { ...script, hints: { bip32Derivation: [origin] } };
  };
  const { refusals } = review([misplaced('0/0', 100_000)], [pay(60_000), misplaced('1/0', 39_000)]);
  const cause = { message: expect.stringContaining(`in the account ${single}`), fix: expect.stringMatching(/path/) };
  expect(refusals).toEqual(['key-mismatch', 'false-change'].map((code) => ({ code, ...cause })));
});
