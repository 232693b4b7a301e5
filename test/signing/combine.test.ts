import { createHash } from 'node:crypto';
import * as btc from '@scure/btc-signer';
import { describe, expect, test } from 'vitest';
import { combineCopies } from '../../src/bitcoin/combine/combine-copies.js';
import { field, GLOBAL, INPUT, valueIn } from '../../src/bitcoin/psbt/fields.js';
import { parsePsbt } from '../../src/bitcoin/psbt/parse-psbt.js';
import { writeOutput, writeWitness } from '../../src/bitcoin/transaction.js';
import { combinePsbts, createContext } from '../../src/operations/index.js';
import { describeCombined } from '../../src/operations/jobs/combine.js';
import { base64, edit, hex, namedWallet, setField, signer, singleKey, taproot, u32 } from '../support/psbt-builder.js';
import {
  cosigners,
  finalized,
  inLibrary,
  paying,
  sharedAccount,
  sharedCoin,
  signedBy,
  trimmed,
} from '../support/signed-copies.js';
import { tempFolder } from '../support/temp-folder.js';

const [alice, bob, carol] = cosigners;
const unsigned = paying([sharedCoin()]);
const [byAlice, byBob, byCarol] = cosigners.map((member) => signedBy(unsigned, member));
const final = finalized(signedBy(byAlice, bob));
const rawOf = (psbt) => hex(inLibrary(psbt).extract());

const combine = (psbts, options) => combinePsbts(createContext({ home: tempFolder() }), psbts, options);
const finish = (...psbts) => combine(psbts, { finalize: true });
const failure = (code, message) => expect.objectContaining({ code, message: expect.stringMatching(message) });
const withInput = (psbt, change, at = 0) => edit(psbt, ({ inputs }) => change(inputs[at]));
const spoiled = (signature) => Uint8Array.from(signature).with(10, signature[10] ^ 1);
const withWitness = (psbt, change) =>
  withInput(psbt, (map) =>
    setField(map, INPUT.finalWitness, writeWitness(change([...parsePsbt(psbt).inputs[0].final.witness]))),
  );

describe('copies that were signed apart', () => {
  test.each(['p2wsh', 'p2sh-p2wsh', 'p2sh'])('give the transaction that @scure/btc-signer makes, for %s', (type) => {
    const psbt = paying([sharedCoin(0, type), { ...singleKey(carol, 'm/84h/0h/0h/0/0'), sats: 5000 }]);
    const copies = [signedBy(psbt, carol), signedBy(psbt, alice)];
    const theirs = finalized(btc.PSBTCombine(copies));
    const expected = { complete: true, hex: rawOf(theirs), txid: inLibrary(theirs).id, warnings: [] };
    expect(finish(...copies)).toMatchObject(expected);
    expect(finish(...copies.toReversed())).toMatchObject(expected);
    expect(finish(theirs)).toMatchObject(expected);
  });

  test('stay open without finalize, in the encoding of the first', () => {
    const combined = combine([hex(byAlice), base64(byCarol), byAlice]);
    expect(combined).toMatchObject({ complete: true, inputs: [{ signatures: 2, required: 2, unchecked: false }] });
    expect(combined.hex).toBeUndefined();
    expect(inLibrary(Buffer.from(combined.file.toString(), 'hex')).getInput(0).partialSig).toHaveLength(2);
  });

  test('count one signer once, and say what is missing', () => {
    const combined = finish(byAlice, byAlice);
    expect(combined).toMatchObject({
      complete: false,
      psbt: base64(byAlice),
      warnings: [expect.stringContaining('not final yet')],
    });
    expect(describeCombined(combined)).toBe('Verified 1 signature. The transaction needs 1 more signature.');
  });

  test('may hold only signatures, in any order', () => {
    expect(finish(trimmed(byBob), trimmed(byAlice), unsigned)).toMatchObject({ hex: rawOf(final), warnings: [] });
  });

  test('may be final already, and the result is what a finalizer leaves', () => {
    expect(finish(byCarol, trimmed(final))).toMatchObject({ psbt: base64(final), inputs: [{ signatures: 3 }] });
    expect(finish(final, trimmed(byCarol))).toMatchObject({ psbt: base64(final), warnings: [] });
  });

  test('keep the fields that we do not know, also when final', () => {
    const marked = (psbt, mark) =>
      edit(psbt, ({ global, inputs, outputs }) => {
        for (const map of [global, ...inputs, ...outputs]) map.push(field(0xfc, Uint8Array.of(mark), u32(mark)));
      });
    const { global, inputs, outputs } = parsePsbt(finish(marked(byAlice, 1), marked(byBob, 2)).file).maps;
    for (const map of [global, ...inputs, ...outputs])
      expect(map.filter(({ type }) => type === 0xfc).map(({ value }) => value[0])).toEqual([1, 2]);
  });

  test('warn when only one value of a field can be kept', () => {
    const noted = (psbt, note) => withInput(psbt, (map) => setField(map, 0xf0, Uint8Array.of(note)));
    const { file, warnings } = combine([noted(byAlice, 1), noted(byBob, 2)]);
    expect(valueIn(parsePsbt(file).maps.inputs[0], 0xf0)[0]).toBe(1);
    expect(warnings).toEqual([expect.stringContaining('another value in copy 2')]);
  });

  test('give version 2 if any is, and nothing stays modifiable that one has fixed', () => {
    const open = edit(paying([sharedCoin()], { version: 2 }), ({ global }) =>
      setField(global, GLOBAL.modifiable, Uint8Array.of(0b111)),
    );
    const { file, hex: raw } = finish(trimmed(byAlice), open, byBob);
    const { version, maps } = parsePsbt(file);
    expect({ raw, version, flags: valueIn(maps.global, GLOBAL.modifiable)[0] }).toEqual({
      raw: rawOf(final),
      version: 2,
      flags: 0b100,
    });
  });
});

describe('copies are refused', () => {
  test.each([
    { difference: 'their inputs differ', other: paying([sharedCoin(1)]) },
    { difference: 'their outputs differ', other: paying([sharedCoin()], { sats: 89_000 }) },
    { difference: 'sequences', other: paying([{ ...sharedCoin(), sequence: 5 }], { version: 2 }) },
  ])('if they are of different transactions: $difference', ({ difference, other }) => {
    expect(() => combine([byAlice, other], { names: ['a.psbt', 'b.psbt'] })).toThrow(
      failure('refused', `a.psbt and b.psbt are not the same: .*${difference}`),
    );
  });

  test('if they disagree on a coin or a script', () => {
    const coin = writeOutput({ sats: 99_000n, script: sharedCoin().script });
    const cheaper = (psbt) => withInput(psbt, (map) => setField(map, INPUT.witnessUtxo, coin));
    const script = withInput(byBob, (map) => setField(map, INPUT.witnessScript, sharedCoin(1).hints.witnessScript));
    expect(() => finish(byAlice, cheaper(trimmed(byBob)))).toThrow(failure('refused', 'In copy 2, the amount'));
    expect(() => finish(byAlice, cheaper(byBob))).toThrow(failure('refused', 'Input 1 of copy 2 states an amount'));
    expect(() => finish(byAlice, script)).toThrow(failure('refused', 'In copy 2, the witness script'));
  });

  test('if a signature is false, even one that is not needed', () => {
    const { publicKey, signature } = parsePsbt(byBob).inputs[0].signatures[0];
    const forged = withInput(trimmed(unsigned), (map) => map.push(field(2, spoiled(signature), publicKey)));
    const stranger = withInput(unsigned, (map) => map.push(field(2, signature, signer('dave').node('m').publicKey)));
    expect(() => finish(byAlice, byBob, forged)).toThrow(failure('bad-signature', 'copy 3 has a signature that does'));
    expect(() => finish(final, forged)).toThrow(failure('bad-signature', 'copy 2 has a signature that does'));
    expect(() => finish(byAlice, stranger)).toThrow(failure('bad-signature', 'a key that cannot spend'));
  });

  test.each([
    { fault: 'a false signature', change: (stack) => stack.with(1, spoiled(stack[1])) },
    { fault: 'swapped signatures', change: ([spare, a, b, script]) => [spare, b, a, script] },
    { fault: 'no spare item', change: (stack) => stack.slice(1) },
    { fault: 'another script', change: (stack) => stack.with(3, sharedCoin(1).hints.witnessScript) },
  ])('if a final one has $fault', ({ change }) => {
    const forged = withWitness(final, change);
    expect(() => finish(forged)).toThrow(failure('bad-signature', 'Input 1 of copy 1'));
    expect(() => finish(final, forged)).toThrow(failure('bad-signature', 'Input 1 of copy 2'));
  });

  test("if one key's coin has the signature of another key", () => {
    const psbt = paying([{ ...singleKey(alice, 'm/0'), sats: 100_000, hints: {} }]);
    const { publicKey, signature } = parsePsbt(byBob).inputs[0].signatures[0];
    const forged = withInput(psbt, (map) => map.push(field(INPUT.signature, signature, publicKey)));
    expect(() => finish(forged)).toThrow(failure('bad-signature', 'a key that cannot spend'));
  });

  test('by name if one cannot be read, and past the limit', () => {
    expect(() => combine([byAlice, 'hello'])).toThrow(failure('bad-input', 'Cannot use copy 2. That is not a PSBT'));
    expect(() => combine(Array(101).fill(byAlice))).toThrow(failure('bad-input', 'more than 100 copies'));
  });
});

describe('what cannot be checked is said to be so', () => {
  test('signatures without their coin', () => {
    expect(finish(trimmed(byAlice), trimmed(byBob))).toMatchObject({
      complete: false,
      inputs: [{ signatures: 0, unchecked: true }],
      warnings: [expect.stringMatching(/without the coin.*Add the PSBT that your wallet made/), expect.anything()],
    });
  });

  test("a payee's final Taproot input", () => {
    const psbt = paying([sharedCoin(), { ...taproot(signer('payee'), 'm/0'), sats: 5000 }]);
    const theirs = withInput(psbt, (map) => setField(map, INPUT.finalWitness, writeWitness([new Uint8Array(64)])), 1);
    const combined = finish(signedBy(psbt, alice, bob), theirs);
    expect(combined.warnings).toEqual([expect.stringContaining('Input 2 is Taproot')]);
    expect(describeCombined(combined)).toBe(
      'Verified 2 signatures, but could not check 1 input. The transaction is final, but is not proven to be valid.',
    );
  });

  test('an input that asks for another sighash is not finalized', () => {
    const asking = (psbt) => withInput(psbt, (map) => setField(map, INPUT.sighashType, u32(0x81)));
    for (const copies of [[signedBy(asking(unsigned), alice, bob)], [asking(byAlice), byBob]]) {
      expect(combine(copies)).toMatchObject({
        complete: false,
        inputs: [{ signatures: 2 }],
        warnings: [expect.stringContaining('a sighash other than ALL')],
      });
    }
  });
});

describe('miniscript', () => {
  const [A, B, C] = cosigners.map((member) => member.key(sharedAccount));
  const secret = new Uint8Array(32).fill(0x30);
  const digest = createHash('sha256').update(secret).digest();
  const wallet = namedWallet('vault', `wsh(and_v(v:pk(${A}),and_v(v:sha256(${hex(digest)}),or_d(pk(${C}),pk(${B})))))`);
  const psbt = paying([wallet.at(1, 7, 100_000)]);
  const first = withInput(signedBy(psbt, alice), (map) => map.push(field(INPUT.sha256, secret, digest)));
  const second = trimmed(signedBy(psbt, bob));
  const run = (psbts, wallets = [wallet.descriptor]) =>
    combineCopies(
      psbts.map((source) => ({ name: 'a copy', source })),
      wallets,
      { finalize: true },
    );
  const done = run([first, second]);

  test('is finalized for a registered wallet', () => {
    const signatureIn = (copy) => hex(parsePsbt(copy).inputs[0].signatures[0].signature);
    const witness = btc.RawTx.decode(Buffer.from(done.hex, 'hex')).witnesses[0].slice(0, -1).map(hex);
    expect(witness).toEqual([signatureIn(second), '', hex(secret), signatureIn(first)]);
  });

  test('of another wallet is verified and merged, and the warning says what to do', () => {
    expect(run([first, second], [])).toMatchObject({
      complete: false,
      inputs: [{ signatures: 2, unchecked: false }],
      findings: [{ remedy: { code: 'register-wallet' } }],
    });
  });

  test('that came final is proven only by building it again', () => {
    const swapped = withWitness(done.file, (stack) => stack.with(0, stack[3]).with(3, stack[0]));
    const forged = withWitness(done.file, (stack) => stack.with(0, spoiled(stack[0])));
    expect(run([swapped, psbt])).toMatchObject({ hex: done.hex, inputs: [{ unchecked: false }], findings: [] });
    expect(run([done.file])).toMatchObject({ hex: done.hex, inputs: [{ signatures: 2, unchecked: true }] });
    const short = withWitness(done.file, (stack) => stack.with(0, new Uint8Array()));
    const misplaced = withWitness(done.file, (stack) => stack.with(4, secret));
    expect(() => run([short, psbt])).toThrow(failure('bad-signature', 'cannot spend its coin'));
    expect(() => run([done.file, misplaced])).toThrow(failure('bad-signature', 'does not fit its coin'));
    expect(() => run([forged])).toThrow(failure('bad-signature', 'does not verify'));
  });
});
