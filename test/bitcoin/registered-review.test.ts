import { createHash } from 'node:crypto';
import * as btc from '@scure/btc-signer';
import { describe, expect, test } from 'vitest';
import { INPUT, OUTPUT } from '../../src/bitcoin/psbt/fields.js';
import { reviewForCard, reviewPsbt } from '../../src/bitcoin/review/review-psbt.js';
import { signatureRequests } from '../../src/bitcoin/review/signing-plan.js';
import {
  buildPsbt,
  edit,
  hex,
  namedWallet,
  payee,
  setField,
  signer,
  signWith,
  singleKey,
  u32,
} from '../support/psbt-builder.js';

const [owner, bob, carol, thief] = ['owner', 'bob', 'carol', 'thief'].map(signer);
const single = 'm/84h/0h/0h';
const shared = 'm/48h/0h/0h/2h';
const other = 'm/48h/0h/1h/2h';
const [A, B, C, T] = [owner, bob, carol, thief].map((member) => member.key(shared));
const A2 = owner.key(shared, '/<2;3>/*');
const vault = namedWallet('vault', `wsh(sortedmulti(2,${A},${B},${C}))`);
const weak = namedWallet('weak', `wsh(sortedmulti(1,${A},${B}))`);
const heir = namedWallet('heir', `wsh(or_d(pk(${B}),and_v(v:pkh(${A}),older(144))))`);
const decaying = namedWallet('decaying', `sh(wsh(or_d(multi(2,${A},${B},${C}),and_v(v:pkh(${A2}),after(900000)))))`);
const all = [vault, weak, heir, decaying];

const cardOf = (member) => member.card(single, shared, other, 'm/84h/0h/1h');
const review = (psbt, wallets = all, member = owner) => reviewPsbt(psbt, 'main', [cardOf(member)], wallets);
const reviewOf = (inputs, outputs, wallets) => review(buildPsbt({ inputs, outputs }), wallets);
const own = (steps, sats, account = single) => ({ ...singleKey(owner, `${account}/${steps}`), sats });
const pay = (sats) => ({ ...payee, sats });
const found = ({ warnings, refusals }) => [...refusals, ...warnings].map(({ code }) => code);
const payment = (wallet, change = wallet.at(1, 0, 39_000), { lockTime, ...input } = {}) =>
  buildPsbt({ inputs: [{ ...wallet.at(0, 0, 100_000), ...input }], outputs: [pay(60_000), change], lockTime });
const witnessOf = ({ hex: raw }) =>
  btc.RawTx.decode(Buffer.from(raw, 'hex')).witnesses[0].map(({ length }) =>
    length > 69 && length < 74 ? 'signature' : length,
  );

describe('change of a registered wallet', () => {
  test.each([vault, decaying])('is proven for $name with no xpubs in the PSBT', (wallet) => {
    expect(review(payment(wallet))).toMatchObject({
      wallet: wallet.name,
      spentSats: 61_000,
      sentSats: 60_000,
      inputs: [{ ours: true, wallet: wallet.name, way: '2 of these 3 keys', needs: '1 of keys B and C' }],
      outputs: [{ returns: false }, { change: true, ours: true, returns: true, wallet: wallet.name }],
      warnings: [],
      refusals: [],
    });
  });

  test('needs no script in the PSBT, though an input does', () => {
    const without = (side, type) => review(edit(payment(vault), (maps) => setField(maps[side].at(-1), type)));
    expect(without('outputs', OUTPUT.witnessScript).outputs[1].change).toBe(true);
    expect(without('inputs', INPUT.witnessScript).refusals[0]).toMatchObject({
      code: 'key-mismatch',
      fix: expect.stringMatching(/include its scripts/),
    });
  });

  const swapped = namedWallet('swapped', `wsh(sortedmulti(2,${A},${B},${T}))`);
  test.each([
    ['as change', [vault.at(0, 0, 100_000)], swapped.at(1, 0, 99_000), /tampered/],
    [
      'beside a coin of that script',
      [vault.at(0, 0, 100_000), swapped.at(1, 0, 600)],
      swapped.at(1, 0, 99_000),
      /tampered/,
    ],
    ['on the receive branch', [vault.at(0, 0, 100_000)], swapped.at(0, 1, 99_000), /register that one/],
    ['paid from a single key', [own('0/0', 100_000)], swapped.at(0, 0, 99_000), /register that one/],
  ])('a swapped cosigner %s is refused', (_, inputs, output, fix) => {
    expect(reviewOf(inputs, [output], [vault]).refusals).toMatchObject([
      {
        code: 'false-change',
        message: expect.stringContaining('its place in "vault"'),
        fix: expect.stringMatching(fix),
      },
    ]);
  });

  test("is proven when only the cosigner's key has a branch for it", () => {
    const wallet = namedWallet('lopsided', `wsh(multi(2,${owner.key(shared, '/0/*')},${B}))`);
    expect(review(payment(wallet), [wallet])).toMatchObject({ spentSats: 61_000, warnings: [], refusals: [] });
  });

  test('at a distant index is a warning', () => {
    expect(found(review(payment(vault, vault.at(1, 1001, 39_000))))).toEqual(['odd-change']);
  });

  test('does not make an honest wallet with the same key look tampered with', () => {
    expect(found(review(payment(vault), [heir]))).toEqual(['unproven-change']);
  });
});

describe('value that moves between your own wallets', () => {
  const elsewhere = namedWallet(
    'elsewhere',
    `wsh(or_i(and_v(v:pkh(${owner.key(other, '/<2;3>/*')}),older(9)),multi(2,${owner.key(other)},${B})))`,
  );
  test.each([
    [
      'from a single key to a registered wallet',
      own('0/0', 100_000),
      vault.at(0, 0, 99_000),
      { wallet: 'vault', ours: false },
    ],
    [
      'from one registered wallet to another',
      vault.at(0, 0, 100_000),
      weak.at(0, 0, 99_000),
      { wallet: 'weak', ours: false },
    ],
    [
      'to a wallet that is not registered',
      own('0/0', 100_000),
      elsewhere.at(0, 0, 99_000),
      { wallet: null, unchecked: true },
    ],
    ['to another account', own('0/0', 100_000), own('0/0', 99_000, 'm/84h/0h/1h'), { ours: true }],
  ])('%s is a payment, with no alarm', (_, input, output, shown) => {
    expect(reviewOf([input], [output])).toMatchObject({
      spentSats: 100_000,
      outputs: [{ ...shown, change: false, returns: false }],
      warnings: [],
      refusals: [],
    });
  });

  test.each([
    ["a weaker wallet's change", [], weak.at(1, 0, 99_000), 'false-change'],
    ['the same, beside its dust', [weak.at(0, 0, 600)], weak.at(1, 0, 99_000), 'odd-change'],
    ['a single key', [], own('1/0', 99_000), 'odd-change'],
    ['the same, beside its dust', [own('0/0', 600)], own('1/0', 99_000), 'odd-change'],
  ])('from a shared wallet to %s is never change', (_, dust, output, code) => {
    const reviewed = reviewOf([vault.at(0, 0, 100_000), ...dust], [output]);
    expect({ findings: found(reviewed), isChange: reviewed.outputs[0].change, spentSats: reviewed.spentSats }).toEqual({
      findings: [code],
      isChange: false,
      spentSats: 100_000 + 600 * dust.length,
    });
  });

  test('a wallet that is not registered is refused on its change branch, or on the account that pays', () => {
    const sameAccount = namedWallet('', `wsh(sortedmulti(1,${owner.key(single)},${T}))`);
    for (const output of [elsewhere.at(1, 0, 99_000), sameAccount.at(0, 1, 99_000)]) {
      expect(found(reviewOf([own('0/0', 100_000)], [output]))).toEqual(['false-change']);
    }
  });

  test('each wallet may have back what it put in, and no more', () => {
    const inputs = [vault.at(0, 0, 100_000), own('0/0', 50_000)];
    const reviewed = reviewOf(inputs, [vault.at(1, 0, 60_000), own('1/0', 40_000), own('1/1', 40_000)]);
    expect({
      isChange: reviewed.outputs.map(({ change }) => change),
      spentSats: reviewed.spentSats,
      wallet: reviewed.wallet,
    }).toEqual({ isChange: [true, true, false], spentSats: 50_000, wallet: null });
  });
});

describe('miniscript', () => {
  const finished = (psbt, ...members) =>
    members.reduce((signed, member) => signWith(member, review(signed.psbt, all, member), { finalize: true }), {
      psbt,
    });

  test('is refused until it is registered, with that as the fix', () => {
    const reviewed = review(payment(heir), [vault]);
    expect({ refusals: reviewed.refusals, warnings: reviewed.warnings }).toEqual({
      refusals: [expect.objectContaining({ code: 'unregistered-wallet', remedy: { code: 'register-wallet' } })],
      warnings: [],
    });
  });

  test('is found again when a forgotten card has been read', () => {
    const before = reviewPsbt(payment(decaying), 'main', [owner.card(single)], all);
    expect(before).toMatchObject({ needsCard: true, spentSats: null, refusals: [] });
    expect(reviewForCard(before, cardOf(owner))).toEqual(review(payment(decaying)));
  });

  test('is final with the way that its timelock opens', () => {
    const psbt = payment(heir, undefined, { sequence: 144 });
    expect(review(psbt)).toMatchObject({
      inputs: [{ way: 'about 1 day after a coin arrives (144 blocks), key B alone', needs: null }],
      warnings: [],
    });
    expect(witnessOf(finished(psbt, owner))).toEqual(['signature', 33, 0, 67]);
    expect(witnessOf(finished(psbt, bob))).toEqual(['signature', 67]);
  });

  test.each([
    ['too short a wait', { sequence: 143 }, ['relative-timelock']],
    ['a wait in another unit', { sequence: 0x40_0090 }, ['relative-timelock']],
    ['no wait', { sequence: 0xffff_fffd }, []],
  ])("with %s, the card's signature is said to be of no help", (_, input, others) => {
    const psbt = payment(heir, undefined, input);
    expect({
      findings: found(review(psbt)),
      needs: review(psbt).inputs[0].needs,
      complete: finished(psbt, owner).complete,
    }).toEqual({ findings: ['timelock-not-set', ...others], needs: 'key A', complete: false });
  });

  test('is reviewed for the card whose way is open, if both are remembered', () => {
    const reviewed = reviewPsbt(payment(heir), 'main', [owner, bob].map(cardOf), all);
    expect({ fingerprint: reviewed.fingerprint, findings: found(reviewed) }).toEqual({
      fingerprint: bob.fingerprint,
      findings: [],
    });
  });

  test('a transaction of version 1 passes no relative timelock', () => {
    const psbt = edit(payment(heir, undefined, { sequence: 144 }), ({ global }) => global[0].value.fill(1, 0, 1));
    expect(found(review(psbt))).toEqual(['timelock-not-set']);
  });

  test.each([
    [{ lockTime: 900_000 }, true],
    [{ lockTime: 899_999 }, false],
    [{ lockTime: 1_700_000_000 }, false],
    [{ lockTime: 900_000, sequence: 0xffff_ffff }, false],
  ])('a key that stands twice signs twice, and with %j is enough: %s', (timing, complete) => {
    const psbt = payment(decaying, undefined, timing);
    expect(signatureRequests(review(psbt)).map(({ subpath }) => subpath.join('/'))).toEqual(['0/0', '2/0']);
    expect({
      completeAlone: finished(psbt, owner).complete,
      completeWithCarol: finished(psbt, carol, owner).complete,
    }).toEqual({ completeAlone: complete, completeWithCarol: true });
  });

  test("a cosigner's signature counts only if it verifies", () => {
    const signed = Buffer.from(finished(payment(decaying), bob).psbt, 'base64');
    const spoiled = edit(signed, ({ inputs }) => inputs[0].find(({ type }) => type === INPUT.signature).value[10]++);
    expect(
      [signed, spoiled].map((psbt) => ({
        needs: review(psbt).inputs[0].needs,
        complete: finished(psbt, owner).complete,
      })),
    ).toEqual([
      { needs: null, complete: true },
      { needs: '1 of keys B and C', complete: false },
    ]);
  });

  test('takes a secret from the PSBT only if it fits its hash', () => {
    const secret = Buffer.alloc(32, 7);
    const keyData = createHash('sha256').update(secret).digest();
    const wallet = namedWallet('secret', `wsh(and_v(v:pk(${A}),sha256(${hex(keyData)})))`);
    const withSecret = (value) =>
      signWith(
        owner,
        review(
          edit(payment(wallet), ({ inputs }) => inputs[0].push({ type: INPUT.sha256, keyData, value })),
          [wallet],
        ),
        { finalize: true },
      );
    expect(witnessOf(withSecret(secret))).toEqual([32, 'signature', 74]);
    expect(withSecret(Buffer.alloc(32)).complete).toBe(false);
  });

  test('takes no sighash but ALL', () => {
    const psbt = edit(payment(decaying), ({ inputs }) => setField(inputs[0], INPUT.sighashType, u32(2)));
    expect(found(review(psbt))).toEqual(['sighash']);
  });
});

describe('a wrong fingerprint', () => {
  const reversed = Buffer.from(owner.fingerprint, 'hex').readUInt32LE();
  const label = (fingerprint, script) => {
    const bip32Derivation = script.hints.bip32Derivation.map(([key, { path }]) => [key, { fingerprint, path }]);
    return { ...script, hints: { ...script.hints, bip32Derivation } };
  };
  const labelled = (fingerprint, inputs, change) =>
    buildPsbt({
      inputs: inputs.map((input) => label(fingerprint, input)),
      outputs: [pay(60_000), label(fingerprint, change)],
    });
  const posing = (script, path) => ({
    ...script,
    hints: { bip32Derivation: [[script.hints.bip32Derivation[0][0], owner.origin(path)[1]]] },
  });

  describe.each([0, reversed, 0x1234_5678])('%i', (fingerprint) => {
    test('signs with a notice', () => {
      for (const [input, change] of [
        [own('0/0', 100_000), own('1/0', 39_000)],
        [vault.at(0, 0, 100_000), vault.at(1, 0, 39_000)],
      ]) {
        const reviewed = review(labelled(fingerprint, [input], change));
        expect({
          findings: found(reviewed),
          spentSats: reviewed.spentSats,
          signatureRequests: signatureRequests(reviewed).length,
        }).toEqual({ findings: ['wrong-fingerprint'], spentSats: 61_000, signatureRequests: 1 });
      }
    });

    test('loosens no refusal', () => {
      const stolen = { ...posing(singleKey(thief, 'm/0'), `${single}/1/0`), sats: 39_000 };
      const thieves = namedWallet('thieves', `wsh(sortedmulti(2,${T},${B},${C}))`);
      const refusalsOf = (inputs, change) =>
        review(labelled(fingerprint, inputs, change)).refusals.map(({ code }) => code);
      expect(refusalsOf([own('0/0', 100_000)], stolen)).toEqual(['false-change']);
      expect(refusalsOf([vault.at(0, 0, 100_000)], thieves.at(1, 0, 39_000))).toEqual(['false-change']);
      expect(refusalsOf([own('0/0', 61_000), stolen], own('1/0', 39_000))).toEqual(['key-mismatch']);
    });
  });

  test.each([0, reversed])(
    "%i has the account read from a card that is not remembered, and blames no other card's owner",
    (fingerprint) => {
      const first = reviewPsbt(labelled(fingerprint, [own('0/0', 100_000)], own('1/0', 39_000)), 'main', []);
      expect(reviewForCard(first, owner.card())).toMatchObject({ needsCard: true, uncheckedAccounts: [single] });
      expect(found(reviewForCard(first, bob.card(single)))).toEqual(['nothing-to-sign']);
    },
  );

  test('of zeros may come with a guessed path', () => {
    const guessed = (steps, sats) => posing(own(steps, sats, 'm/84h/0h/1h'), `${single}/${steps}`);
    expect(review(labelled(0, [guessed('0/0', 100_000)], guessed('1/0', 39_000))).inputs[0].path).toBe(
      'm/84h/0h/1h/0/0',
    );
  });

  test("on a cosigner's unknown account asks for no card", () => {
    const wallet = namedWallet(
      'zeros',
      `wsh(sortedmulti(2,${A},${bob.key('m/48h/0h/9h/2h').replace(bob.fingerprint, '00000000')}))`,
    );
    expect(review(payment(wallet), [wallet])).toMatchObject({ needsCard: false, warnings: [] });
  });
});

test.each([
  ['6a024869', { hex: '4869', text: 'Hi' }],
  ['6a4c014801 69', { hex: '4869', text: 'Hi' }],
  ['6a071b5b480ae280ae', { hex: '1b5b480ae280ae', text: '�[H��' }],
  ['6a0441e2808b', { hex: '41e2808b', text: 'A�' }],
  ['6a01ff', { hex: 'ff', text: null }],
  ['6a0548', { hex: '0548', text: null }],
])('the data output %s shows %j', (script, data) => {
  const output = { script: Buffer.from(script.replace(' ', ''), 'hex'), sats: 0 };
  expect(reviewOf([own('0/0', 1000)], [output]).outputs[0].data).toEqual(data);
});
