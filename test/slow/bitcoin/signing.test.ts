import { secp256k1 } from '@noble/curves/secp256k1.js';
import * as btc from '@scure/btc-signer';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TapstackError } from '../../../src/base/errors.js';
import { GLOBAL, INPUT, OUTPUT, valueIn } from '../../../src/bitcoin/psbt/fields.js';
import { parsePsbt } from '../../../src/bitcoin/psbt/parse-psbt.js';
import type { Review } from '../../../src/bitcoin/review/review.js';
import { reviewPsbt } from '../../../src/bitcoin/review/review-psbt.js';
import { acceptSignature, type SignedPsbt, signatureRequests } from '../../../src/bitcoin/review/signing-plan.js';
import { samplePsbtFor } from '../../../src/bitcoin/sample-psbt.js';
import {
  buildPsbt,
  edit,
  hex,
  libraryOptions,
  multisig,
  payee,
  setField,
  signer,
  signWith,
  singleKey,
} from '../../support/psbt-builder.js';

const [owner, bob] = ['owner', 'bob'].map(signer);
const shared = 'm/48h/0h/0h/2h';
const accounts = ['m/84h/0h/0h', 'm/49h/0h/0h', 'm/44h/0h/0h', shared];
const review = (psbt, who = owner) => reviewPsbt(psbt, 'main', [who.card(...accounts)]);
const both = (steps, type) =>
  multisig(
    2,
    [owner, bob].map((member) => member.origin(`${shared}/${steps}`)),
    type,
  );
const change = singleKey(owner, 'm/84h/0h/0h/1/0');
const everyType = (version) =>
  buildPsbt({
    inputs: [
      ...['p2wpkh', 'p2sh-p2wpkh', 'p2pkh'].map((type, at) => singleKey(owner, `${accounts[at]}/0/0`, type)),
      ...['p2wsh', 'p2sh-p2wsh', 'p2sh'].map((type) => both('0/0', type)),
    ].map((input) => ({ ...input, sats: 100_000 })),
    outputs: [
      { ...payee, sats: 500_000 },
      { ...change, sats: 95_000 },
    ],
    version,
  });
const usual = (version) =>
  buildPsbt({
    inputs: [{ ...singleKey(owner, 'm/84h/0h/0h/0/0'), sats: 100_000 }],
    outputs: [
      { ...payee, sats: 60_000 },
      { ...change, sats: 39_000 },
    ],
    version,
  });
const withoutSignatures = (psbt) => edit(psbt, ({ inputs }) => inputs.map((input) => setField(input, INPUT.signature)));

test.each([0, 2])(
  'six script types in a version %i PSBT give the transaction that @scure/btc-signer makes',
  (version) => {
    const psbt = everyType(version);
    const first = signWith(owner, review(psbt), { finalize: true });
    expect(first).toMatchObject({ signedInputs: 6, complete: false });
    expect(first.hex).toBeUndefined();
    const second = signWith(bob, review(first.file, bob), { finalize: true });

    const theirs = btc.Transaction.fromPSBT(psbt, libraryOptions);
    for (const account of accounts) theirs.sign(owner.node(`${account}/0/0`).privateKey);
    theirs.sign(bob.node(`${shared}/0/0`).privateKey);
    theirs.finalize();
    expect(second).toMatchObject({ signedInputs: 3, complete: true, hex: theirs.hex, txid: theirs.id });
    expect(parsePsbt(second.file).version).toBe(version);
    expect(review(psbt).feeRate).toBeCloseTo(5000 / theirs.vsize, 1);
  },
);

test('signing keeps every other field, unknown ones included, in its place', () => {
  const psbt = edit(everyType(0), ({ global, inputs, outputs }) => {
    for (const map of [global, ...inputs, ...outputs]) {
      map.unshift({ type: 0xfc, keyData: Buffer.from('\x03abc\x00'), value: Buffer.from('kept') });
      map.push({ type: 0x1234, keyData: Buffer.alloc(0), value: Buffer.alloc(300, 7) });
    }
  });
  expect(hex(withoutSignatures(signWith(owner, review(psbt)).file))).toBe(hex(psbt));
});

test('signing marks the inputs and outputs of version 2 as fixed, and keeps its other flags', () => {
  const psbt = edit(usual(2), ({ global }) => setField(global, GLOBAL.modifiable, Uint8Array.of(0xff)));
  expect(hex(valueIn(parsePsbt(signWith(owner, review(psbt)).file).maps.global, GLOBAL.modifiable))).toBe('fc');
});

test('a good signature is not asked for again, and a bad one is replaced', () => {
  const { file } = signWith(owner, review(usual(0)));
  expect(signWith(owner, review(file))).toMatchObject({ signedInputs: 0, complete: true, file });
  const spoiled = edit(file, ({ inputs }) => inputs[0].find(({ type }) => type === INPUT.signature).value[20]++);
  expect(signWith(owner, review(spoiled))).toMatchObject({ signedInputs: 1, file });
});

test("a cosigner's bad signature does not make the transaction complete", () => {
  const { file } = signWith(bob, review(everyType(0), bob));
  const spoiled = edit(file, ({ inputs }) => inputs[3].find(({ type }) => type === INPUT.signature).value[20]++);
  const completes = (psbt) => signWith(owner, review(psbt)).complete;
  expect({ sound: completes(file), spoiled: completes(spoiled) }).toEqual({ sound: true, spoiled: false });
});

test('a wrong signature is rejected, and a high S is lowered', () => {
  const [request] = signatureRequests(review(usual(0)));
  const sign = (who) => secp256k1.sign(request.digest, who.node('m/84h/0h/0h/0/0').privateKey, { prehash: false });
  expect(() => acceptSignature(request, sign(bob))).toThrow(expect.objectContaining({ code: 'bad-signature' }));
  const { r, s } = secp256k1.Signature.fromBytes(sign(owner));
  const high = new secp256k1.Signature(r, secp256k1.Point.Fn.ORDER - s).toBytes();
  expect(acceptSignature(request, high)).toEqual(acceptSignature(request, sign(owner)));
});

test.each(accounts.slice(0, 3))('the sample PSBT for %s has real change and no warnings', (path) => {
  const reviewed = review(samplePsbtFor(owner.account(path)));
  expect(reviewed).toMatchObject({ warnings: [], refusals: [], outputs: [{ change: false }, { change: true }] });
  expect(signWith(owner, reviewed)).toMatchObject({ signedInputs: 3, complete: true });
});

const mutation = fc.record({
  at: fc.nat(),
  drop: fc.nat(2),
  put: fc.uint8Array({ maxLength: 2 }),
  inPlace: fc.boolean(),
});
const mutate = (bytes, { at, drop, put, inPlace }) => {
  const start = at % bytes.length;
  return Buffer.concat([bytes.subarray(0, start), put, bytes.subarray(start + (inPlace ? put.length : drop))]);
};

test.each([0, 2])('a mutated version %i PSBT is refused cleanly, or is signed as it is shown', (version) => {
  const psbt = usual(version);
  const card = owner.card('m/84h/0h/0h');
  const seen = { unreadable: 0, refused: 0, signed: 0 };
  const property = fc.property(fc.array(mutation, { minLength: 1, maxLength: 2 }), (mutations) => {
    const bytes = mutations.reduce(mutate, psbt);
    let reviewed: Review | undefined;
    let signed: SignedPsbt;
    try {
      reviewed = reviewPsbt(bytes, 'main', [card]);
      signed = signWith(owner, reviewed, { finalize: true });
    } catch (thrown) {
      expect(thrown).toBeInstanceOf(TapstackError);
      expect(thrown.code).toBe(reviewed ? 'refused' : 'bad-input');
      seen[reviewed ? 'refused' : 'unreadable']++;
      return;
    }
    seen.signed++;
    const tx = btc.Transaction.fromRaw(Buffer.from(signed.hex, 'hex'), {
      ...libraryOptions,
      allowUnknownVersion: true,
    });
    const outputs = reviewed.outputs.map((_, at) => tx.getOutput(at));
    expect(outputs.map(({ script, amount }) => ({ script: hex(script), sats: Number(amount) }))).toEqual(
      reviewed.outputs.map(({ script, sats }) => ({ script, sats })),
    );
    for (const { ours, script } of reviewed.outputs) if (ours) expect(script).toBe(hex(change.script));
    const [signature, key] = tx.getInput(0).finalScriptWitness;
    const digest = tx.preimageWitnessV0(0, btc.p2pkh(key).script, 1, BigInt(reviewed.inputs[0].sats));
    expect(secp256k1.verify(signature.slice(0, -1), digest, key, { prehash: false, format: 'der' })).toBe(true);
  });
  fc.assert(property, { seed: 5, numRuns: 300 });
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(10);
});

test('dropping, doubling or swapping the fields of a multisig PSBT never crashes the review', () => {
  const psbt = everyType(2);
  const card = owner.card(...accounts);
  const step = fc.record({ from: fc.nat(), to: fc.nat(), field: fc.nat(), move: fc.boolean() });
  const property = fc.property(fc.array(step, { minLength: 1, maxLength: 3 }), (steps) => {
    const bytes = edit(psbt, ({ inputs, outputs }) => {
      for (const { from, to, field, move } of steps) {
        const source = [...inputs, ...outputs][from % 8];
        const [taken] = source.splice(field % (source.length || 1), 1);
        const target = inputs[to % 6];
        if (taken && move) setField(target, taken.type);
        if (taken && move) target.push(taken);
      }
    });
    try {
      signatureRequests(reviewPsbt(bytes, 'main', [card]));
    } catch (thrown) {
      expect(thrown).toBeInstanceOf(TapstackError);
    }
  });
  fc.assert(property, { seed: 5, numRuns: 80 });
});

test('a PSBT of version 2 that lacks a required field is refused by its name', () => {
  const psbt = edit(everyType(2), ({ outputs }) => setField(outputs[0], OUTPUT.amount));
  expect(() => review(psbt)).toThrow(/has no amount/);
});
