// Checks of the review that stand behind others, each with a PSBT that only it can catch.
import { secp256k1 } from '@noble/curves/secp256k1.js';
import { HDKey } from '@scure/bip32';
import { expect, test } from 'vitest';
import { INPUT } from '../../src/bitcoin/psbt/fields.js';
import { reviewPsbt, throwIfRefused } from '../../src/bitcoin/review/review-psbt.js';
import { wrapScript } from '../../src/bitcoin/script.js';
import { checkedSignature, isValidScriptSignature } from '../../src/bitcoin/signature.js';
import {
  buildPsbt,
  edit,
  multisig,
  payee,
  setField,
  signer,
  singleKey,
  taproot,
  u32,
} from '../support/psbt-builder.js';

const [owner, bob, thief] = ['owner', 'bob', 'thief'].map(signer);
const [single, shared] = ['m/84h/0h/0h', 'm/48h/0h/0h/2h'];
const card = owner.card(single, shared);
const own = (path, sats) => ({ ...singleKey(owner, path), sats });
const coin = own(`${single}/0/0`, 100_000);
const pay = (sats) => ({ ...payee, sats });
const together = (steps, sats, ours = steps) => ({
  ...multisig(2, [owner.origin(`${shared}/${ours}`), bob.origin(`${shared}/${steps}`)]),
  sats,
});
const xpubs = [owner, bob].map((member) => member.xpub(shared));
const review = (inputs, outputs, change = () => {}, listed = xpubs) =>
  reviewPsbt(edit(buildPsbt({ inputs, outputs, xpubs: listed }), change), 'main', [card]);
const messages = (findings) => findings.map(({ message }) => message).join('\n');
const valueAt = (map, type) => map.find((field) => field.type === type).value;
const finalWitness = Buffer.from('010151', 'hex');

test("a key with no steps proves no chain code, so a false one cannot hide the cosigner's change", () => {
  const { publicKey, fingerprint } = bob.node('m');
  const forged = new HDKey({ publicKey, chainCode: new Uint8Array(32).fill(7) });
  const [xpub, origin] = bob.xpub('m');
  const input = { ...multisig(2, [owner.origin(shared), bob.origin('m')]), sats: 100_000 };
  const hidden = [forged.derive('m/1/0').publicKey, { fingerprint, path: [1, 0] }];
  const change = { ...multisig(2, [owner.origin(`${shared}/1/0`), hidden]), sats: 99_000 };
  const { outputs, refusals } = review([input], [change], undefined, [[Buffer.from(xpub).fill(7, 13, 45), origin]]);
  expect([outputs[0].ours, refusals[0]?.code]).toEqual([false, 'false-change']);
});

const twoOfOurs = (first, second, sats) => ({
  ...multisig(2, [owner.origin(`${shared}/${first}`), owner.origin(`${single}/${second}`)], 'p2wsh', (keys) => keys),
  sats,
});
const withoutScript = (output) => ({ ...output, hints: { bip32Derivation: output.hints.bip32Derivation } });
const strangers = multisig(1, [bob.origin('m/0'), thief.origin('m/0')]);
const namingUs = { ...strangers.hints, bip32Derivation: [owner.origin(`${shared}/1/0`)] };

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

test('a parent that was read for one input does not vouch for a false copy of it on another', () => {
  const { refusals } = review([coin, coin], [pay(1000)], ({ global, inputs }) => {
    const unsigned = global[0].value;
    unsigned.copy(unsigned, 46, 5, 37);
    valueAt(inputs[1], INPUT.previousTx)[0]++;
  });
  expect(refusals[0].code).toBe('parent-mismatch');
});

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

test('a good signature counts only at its full length, and only for SIGHASH_ALL', () => {
  const { privateKey, publicKey } = owner.node('m/0');
  const digest = new Uint8Array(32).fill(1);
  const compact = secp256k1.sign(digest, privateKey, { prehash: false });
  const der = checkedSignature(compact, digest, publicKey).toBytes('der');
  expect([1, 2].map((type) => isValidScriptSignature(Uint8Array.of(...der, type), digest, publicKey))).toEqual([
    true,
    false,
  ]);
  expect(() => checkedSignature(compact.subarray(1), digest, publicKey)).toThrow(/does not verify/);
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
