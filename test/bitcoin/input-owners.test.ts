// An input is ours, theirs or unknown, and only proof moves it out of the last group.
import { secp256k1 } from '@noble/curves/secp256k1.js';
import * as btc from '@scure/btc-signer';
import { describe, expect, test } from 'vitest';
import { INPUT } from '../../src/bitcoin/psbt/fields.js';
import { reviewPsbt } from '../../src/bitcoin/review/review-psbt.js';
import { wrapScript } from '../../src/bitcoin/script.js';
import { reviewText } from '../../src/cli/review-text.js';
import {
  buildPsbt,
  edit,
  libraryOptions,
  multisig,
  payee,
  setField,
  signer,
  singleKey,
  taproot,
} from '../support/psbt-builder.js';

const [owner, bob, carol] = ['owner', 'bob', 'carol'].map(signer);
const account = 'm/84h/0h/0h';
const path = `${account}/0/7`;
const review = (psbt) => reviewPsbt(psbt, 'main', [owner.card(account)]);
const firstLine = (psbt) => reviewText(review(psbt)).split('\n')[0].replace(/ +/g, ' ');

function outcome(psbt) {
  const { inputs, spentSats, spentAtMostSats, refusals, warnings } = review(psbt);
  const findings = [...refusals, ...warnings].map(({ code }) => code);
  return { owner: inputs[1].owner, spentSats, spentAtMostSats, findings };
}

/** Our coin of 100,000 sats beside another of 500,000, with a fee of 1,000. */
const beside = (coin, change = 39_000) =>
  buildPsbt({
    inputs: [
      { ...singleKey(owner, `${account}/0/0`), sats: 100_000 },
      { ...coin, sats: 500_000 },
    ],
    outputs: [
      { ...payee, sats: 599_000 - change },
      { ...singleKey(owner, `${account}/1/0`), sats: change },
    ],
  });

/** The same, once another library has signed the second input and made it final. */
function finalBeside(coin, holders, sighashType = btc.SigHash.ALL) {
  const tx = btc.Transaction.fromPSBT(beside({ ...coin, hints: { ...coin.hints, sighashType } }), libraryOptions);
  for (const holder of holders) tx.signIdx(holder.node(path).privateKey, 1, [sighashType]);
  tx.finalizeIdx(1);
  return tx.toPSBT();
}

const withWitness = (psbt, change) =>
  edit(psbt, ({ inputs }) => {
    const witness = btc.RawWitness.decode(inputs[1].find(({ type }) => type === INPUT.finalWitness).value);
    setField(inputs[1], INPUT.finalWitness, btc.RawWitness.encode(change(witness)));
  });
const spoilt = (signature) => signature.with(10, signature[10] ^ 1);
const bare = (coin) => ({ ...coin, hints: {} });
const bobs = singleKey(bob, path);
const shared = multisig(2, [bob.origin(path), carol.origin(path)]);

/** Final, with a witness script that is neither a single key nor a multisig. */
function finalWithScript() {
  const script = btc.Script.encode([bob.node(path).publicKey, 'CHECKSIGVERIFY', 1]);
  return edit(beside({ script: wrapScript('p2wsh', script), segwit: true, hints: {} }), ({ inputs }) =>
    setField(inputs[1], INPUT.finalWitness, btc.RawWitness.encode([new Uint8Array(71), script])),
  );
}

describe('an input is theirs', () => {
  test.each([
    ['a native key', () => finalBeside(bobs, [bob])],
    ['a nested key', () => finalBeside(singleKey(bob, path, 'p2sh-p2wpkh'), [bob])],
    ['a legacy key', () => finalBeside(singleKey(bob, path, 'p2pkh'), [bob])],
    ['a multisig', () => finalBeside(shared, [bob, carol])],
    ['Taproot, which needs none', () => beside(taproot(bob, path))],
  ])('with its previous transaction and the true signature of %s', (_, psbt) => {
    expect(outcome(psbt())).toEqual({ owner: 'theirs', spentSats: 61_000, spentAtMostSats: 61_000, findings: [] });
  });

  test.each(['p2wpkh', 'p2pkh'])('with a true signature of any sighash type, for %s', (type) => {
    for (const sighash of [0x02, 0x03, 0x81, 0x82, 0x83]) {
      const { owner } = outcome(finalBeside(singleKey(bob, path, type), [bob], sighash));
      expect({ sighash, owner }).toEqual({ sighash, owner: 'theirs' });
    }
  });

  test('with a legacy SIGHASH_SINGLE signature and no output of its own, which signs the number 1', () => {
    const { privateKey, publicKey } = bob.node(path);
    const signature = secp256k1.sign(Uint8Array.of(1, ...new Uint8Array(31)), privateKey, {
      prehash: false,
      format: 'der',
    });
    const inputs = [singleKey(owner, path), singleKey(bob, path, 'p2pkh')].map((coin) => ({ ...coin, sats: 100_000 }));
    const ownerWith = (outputs) => {
      const psbt = edit(buildPsbt({ inputs, outputs: Array(outputs).fill({ ...payee, sats: 99_000 }) }), (maps) =>
        setField(maps.inputs[1], INPUT.finalScriptSig, btc.Script.encode([Uint8Array.of(...signature, 3), publicKey])),
      );
      return outcome(psbt).owner;
    };
    expect({ oneOutput: ownerWith(1), twoOutputs: ownerWith(2) }).toEqual({
      oneOutput: 'theirs',
      twoOutputs: 'unknown',
    });
  });
});

describe('an input is unknown', () => {
  test.each([
    ['is ours, with its origin left out', () => beside(bare(singleKey(owner, path)))],
    ["names another person's key", () => beside(bobs)],
    ['is final with a script that cannot be tested', () => finalWithScript()],
    ['pays to a bare key', () => beside({ script: btc.p2pk(bob.node(path).publicKey).script, hints: {} })],
  ])('if it %s, and counts in the most that is spent', (_, psbt) => {
    const expected = { owner: 'unknown', spentSats: 61_000, spentAtMostSats: 561_000, findings: ['other-inputs'] };
    expect(outcome(psbt())).toEqual(expected);
    expect(reviewText(review(psbt()))).not.toMatch(/theirs|others add/i);
  });

  test.each([
    ['is said to be Taproot', () => beside({ ...taproot(bob, path), hasPreviousTx: false })],
    ['has a signature that verifies', () => finalBeside({ ...bobs, hasPreviousTx: false }, [bob])],
  ])('without its previous transaction, even if it %s', (_, psbt) => {
    expect(outcome(psbt())).toMatchObject({ owner: 'unknown', spentSats: 61_000, spentAtMostSats: null });
    expect(firstLine(psbt())).toBe(
      'You spend 0.00061000 BTC (61,000 sats), or more if input 2 is yours too; the most cannot be told',
    );
  });

  test('if it is Taproot with a key of ours, which the backup could spend', () => {
    expect(outcome(beside(taproot(owner, path)))).toMatchObject({ owner: 'unknown', spentAtMostSats: 561_000 });
  });

  test('and a gain that it may have paid for does not lessen the worst case', () => {
    expect(firstLine(beside(bobs, 150_000))).toBe(
      'You gain 0.00050000 BTC (50,000 sats), or spend up to 0.00500000 BTC (500,000 sats) if input 2 is yours too',
    );
  });
});

test.each([
  ['a spoilt signature', () => withWitness(finalBeside(bobs, [bob]), ([signature, key]) => [spoilt(signature), key])],
  [
    'another sighash type written on',
    () => withWitness(finalBeside(bobs, [bob]), ([signature, key]) => [signature.with(-1, 0x81), key]),
  ],
  ['no key', () => withWitness(finalBeside(bobs, [bob]), ([signature]) => [signature])],
  ['one signature twice', () => withWitness(finalBeside(shared, [bob, carol]), (items) => items.with(2, items[1]))],
])('a final input with %s is refused', (_, psbt) => {
  expect(outcome(psbt())).toMatchObject({ owner: 'unknown', findings: ['false-signature', 'other-inputs'] });
});

test('our own segwit input without its previous transaction gets one warning, and no second figure', () => {
  expect(outcome(beside({ ...singleKey(owner, path), hasPreviousTx: false }))).toEqual({
    owner: 'ours',
    spentSats: 561_000,
    spentAtMostSats: 561_000,
    findings: ['unproven-amount'],
  });
});

test('padding in the witness of an input that a card could spend does not lower the fee rate', () => {
  const padded = withWitness(finalBeside(bobs, [bob]), (items) => [new Uint8Array(5_000), ...items]);
  expect(review(padded).feeRate).toBe(review(beside(bobs)).feeRate);
});
