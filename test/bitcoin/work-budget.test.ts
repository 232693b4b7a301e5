// All the work of a review draws on one budget, and only what proves something is given back.

import { Hash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { secp256k1 } from '@noble/curves/secp256k1.js';
import { describe, expect, test, vi } from 'vitest';
import { createDeriver } from '../../src/bitcoin/account.js';
import { decodePsbt } from '../../src/bitcoin/psbt/encoding.js';
import { field, INPUT } from '../../src/bitcoin/psbt/fields.js';
import { FountainDecoder } from '../../src/bitcoin/qr/fountain.js';
import { reviewPsbt } from '../../src/bitcoin/review/review-psbt.js';
import { isValidScriptSignature } from '../../src/bitcoin/signature.js';
import { creditKeys, draw, reserve, withinBudget } from '../../src/bitcoin/work-budget.js';
import { buildPsbt, edit, multisig, namedWallet, payee, signer, singleKey, u32 } from '../support/psbt-builder.js';

const [owner, bob] = ['owner', 'bob'].map(signer);
const [account, shared] = ['m/84h/0h/0h', 'm/48h/0h/0h/2h'];
const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const tooMuchWork = expect.objectContaining({ code: 'bad-input', message: expect.stringMatching(/too much work/) });

const review = (psbt) => reviewPsbt(psbt, 'main', [owner.card(account)]);
const spending = (coins, output = payee) =>
  buildPsbt({ inputs: coins.map((coin) => ({ ...coin, sats: 2000 })), outputs: [{ ...output, sats: 1000 }] });
const payment = spending([singleKey(owner, `${account}/0/0`)]);
const paymentWith = (fields) => edit(payment, ({ inputs }) => inputs[0].push(...fields));
const fakeKey = (at) => Buffer.concat([Buffer.of(2), u32(at), Buffer.alloc(28)]);

/** Leaves only as much as ten derivations cost, so that small files do in place of huge ones. */
const nearlySpent = (work) => () =>
  withinBudget(() => {
    draw('byte', 6e9 - 10e6);
    return work();
  });

test.each(['witness-flood', 'legacy-hashing'])('%s.bbqr is refused before any digest is made', (name) => {
  const file = readFileSync(new URL(`../fixtures/review/${name}.bbqr`, import.meta.url));
  const update = vi.spyOn(Hash.prototype, 'update');
  expect(() => review(file)).toThrow(tooMuchWork);
  const hashedBytes = update.mock.calls.reduce((sum, [part]) => sum + part.length, 0);
  update.mockRestore();
  expect(hashedBytes).toBeLessThan(32e6);
});

describe('with the budget nearly spent', () => {
  const origin = (at) => Buffer.concat([0, 2 ** 31 + 84, 2 ** 31, 2 ** 31, 0, at].map(u32));
  const memo = Buffer.concat([Buffer.of(0x6a, 0x4d), u32(4000).subarray(0, 2), Buffer.alloc(4000)]);

  test.each(
    Object.entries({
      fields: () => paymentWith(times(700, (at) => field(0xf0, Buffer.of(), u32(at)))),
      'witness items': () =>
        paymentWith([field(INPUT.finalWitness, Buffer.concat([Buffer.of(0xfd, 0, 16), Buffer.alloc(4096)]))]),
      'keys that do not derive': () => paymentWith(times(12, (at) => field(INPUT.keyOrigin, origin(at), fakeKey(at)))),
      'characters of a memo': () => spending([singleKey(owner, `${account}/0/0`)], { script: memo, hints: {} }),
      'JSON values': () => `{"psbt":[${'{},'.repeat(2000)}{}]}`,
      'escaped slashes': () => '\\/'.repeat(4000),
      'lines of a QR part': () => `B$ZP0200${'A\n'.repeat(4000)}`,
    }),
  )('many %s use it up', (_, make) => {
    const file = make();
    expect(nearlySpent(() => review(file))).toThrow(tooMuchWork);
  });

  test('so does joining the parts of a UR', () => {
    const decoder = new FountainDecoder(20, 0);
    const data = new Uint8Array(1e6);
    expect(nearlySpent(() => times(60, (at) => decoder.add(at + 21, data)))).toThrow(tooMuchWork);
  });

  test('so does the witness of a miniscript wallet, even if an earlier review has worked it out', () => {
    const wallet = namedWallet('heir', `wsh(or_d(pk(${owner.key(shared)}),and_v(v:pk(${bob.key(shared)}),older(9))))`);
    const file = spending([wallet.at(0, 0)]);
    const reviewIt = () => reviewPsbt(file, 'main', [owner.card(shared)], [wallet]);
    expect(reviewIt().wallet).toBe('heir');
    expect(nearlySpent(reviewIt)).toThrow(tooMuchWork);
  });

  test('many coins of ours do not', () => {
    const file = spending(times(12, (index) => singleKey(owner, `${account}/0/${index}`)));
    expect(nearlySpent(() => review(file))().spentSats).toBe(24_000);
  });

  test("nor do their cosigners' keys", () => {
    const wallet = namedWallet('vault', `wsh(sortedmulti(2,${owner.key(shared)},${bob.key(shared)}))`);
    const file = spending(times(12, (index) => wallet.at(0, index)));
    expect(nearlySpent(() => reviewPsbt(file, 'main', [owner.card(shared)], [wallet]))().spentSats).toBe(24_000);
  });

  test.each([
    ['a single key', singleKey(owner, `${shared}/0/0`)],
    ['another multisig', multisig(2, [owner.origin(`${shared}/0/0`), bob.origin(`${shared}/0/0`)])],
  ])('nor does a large wallet that the card is in, for a coin of %s', (_, coin) => {
    const keys = [owner.key(shared), ...times(6, (at) => signer(`cosigner ${at}`).key(shared))];
    const wallet = namedWallet('council', `wsh(sortedmulti(2,${keys}))`);
    const file = spending([coin]);
    const reviewed = nearlySpent(() => reviewPsbt(file, 'main', [owner.card(shared)], [wallet]))();
    expect(reviewed).toMatchObject({ spentSats: 2000, wallet: null });
  });

  test('false signatures use it up, and true ones do not', () => {
    const [secret, digest] = [1, 2].map((byte) => new Uint8Array(32).fill(byte));
    const signature = Buffer.of(...secp256k1.sign(digest, secret, { prehash: false, format: 'der' }), 1);
    const verifySix = (signed) =>
      nearlySpent(() => times(6, () => isValidScriptSignature(signature, signed, secp256k1.getPublicKey(secret))));
    expect(verifySix(digest)()).toEqual(Array(6).fill(true));
    expect(verifySix(secret)).toThrow(tooMuchWork);
  });

  test('a key is given back once, and only if it was derived', () => {
    const derivedAndThen = (more) =>
      nearlySpent(() => {
        const key = createDeriver()(owner.account(account), [0]);
        creditKeys([key, key, fakeKey(0)]);
        draw('key', more);
      });
    expect(derivedAndThen(9)).not.toThrow();
    expect(derivedAndThen(10)).toThrow(tooMuchWork);
  });

  test('code that catches the error cannot go on, or put another in its place', () => {
    const catching = (then) =>
      nearlySpent(() => {
        expect(() => draw('key', 11)).toThrow(tooMuchWork);
        then();
      });
    expect(catching(() => {})).toThrow(tooMuchWork);
    expect(catching(() => decodePsbt(''))).toThrow(tooMuchWork);
  });
});

test('the signatures that signing will verify count towards the total', () => {
  const signed = paymentWith(times(20, (at) => field(INPUT.signature, Buffer.of(1), fakeKey(at))));
  const withRoomForTen = (psbt) => () =>
    withinBudget(() => {
      reserve('signature', 74_990);
      review(psbt);
    });
  expect(withRoomForTen(payment)).not.toThrow();
  expect(withRoomForTen(signed)).toThrow(tooMuchWork);
});
