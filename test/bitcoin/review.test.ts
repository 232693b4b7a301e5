import { describe, expect, test } from 'vitest';
import { GLOBAL, INPUT } from '../../src/bitcoin/psbt/fields.js';
import { reviewForCard, reviewPsbt } from '../../src/bitcoin/review/review-psbt.js';
import { signatureRequests } from '../../src/bitcoin/review/signing-plan.js';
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

const [owner, bob, carol, thief] = ['owner', 'bob', 'carol', 'thief'].map(signer);
const single = 'm/84h/0h/0h';
const shared = 'm/48h/0h/0h/2h';
const card = owner.card(single, shared, 'm/44h/0h/0h', 'm/84h/1h/0h', 'm/84h/0h/7h');
const own = (steps, sats, type) => ({ ...singleKey(owner, `${single}/${steps}`, type), sats });
const pay = (sats) => ({ ...payee, sats });
const review = (psbt) => reviewPsbt(psbt, 'main', [card]);
const reviewOf = (inputs, outputs, xpubs) => review(buildPsbt({ inputs, outputs, xpubs }));
const codes = (findings) => findings.map(({ code }) => code);
const usual = buildPsbt({ inputs: [own('0/0', 100_000)], outputs: [pay(60_000), own('1/0', 39_000)] });
const withChange = (change) => reviewOf([own('0/0', 100_000)], [pay(60_000), { ...change, sats: 39_000 }]);
const claiming = (victim, key) => [key, victim[1]];

function expectRefusal(reviewed, code) {
  expect(codes(reviewed.refusals)).toEqual([code]);
  expect(() => signatureRequests(reviewed)).toThrow(expect.objectContaining({ code: 'refused' }));
}

describe('an ordinary payment', () => {
  test('shows each output, the change, the fee and the locktime', () => {
    const psbt = buildPsbt({
      inputs: [own('0/0', 100_000)],
      outputs: [pay(60_000), own('1/0', 39_000)],
      lockTime: 800_000,
    });
    expect(review(psbt)).toMatchObject({
      fingerprint: owner.fingerprint,
      needsCard: false,
      inputs: [{ sats: 100_000, ours: true, proven: true, type: 'p2wpkh', path: `${single}/0/0` }],
      outputs: [
        { address: payee.address, sats: 60_000, change: false, ours: false },
        { address: own('1/0').address, sats: 39_000, change: true, path: `${single}/1/0` },
      ],
      sentSats: 60_000,
      spentSats: 61_000,
      feeSats: 1000,
      feePercent: 1.64,
      // One P2WPKH input and two such outputs take 141 virtual bytes.
      feeRate: 7.09,
      locktime: 800_000,
      locktimeEnforced: true,
      replaceable: true,
      warnings: [],
      refusals: [],
    });
  });

  test('is plain data that cannot be altered, and a copy of it cannot be signed', () => {
    const reviewed = review(usual);
    const copy = JSON.parse(JSON.stringify(reviewed));
    expect(copy).toEqual(reviewed);
    expect(() => Object.assign(reviewed.outputs[0], { sats: 1 })).toThrow(TypeError);
    expect(() => signatureRequests(copy)).toThrow(/copy/);
  });

  test('signs what was reviewed even if the bytes change afterwards', () => {
    const bytes = Buffer.from(usual);
    const reviewed = review(bytes);
    bytes.fill(0);
    expect(signatureRequests(reviewed)).toEqual(signatureRequests(review(usual)));
  });

  test('shows a return to a receive address as ours, and not as change', () => {
    expect(withChange(own('0/9')).outputs[1]).toMatchObject({ ours: true, change: false });
  });

  test("is recognised when the wallet knows only the account's xpub, as Electrum may", () => {
    const bare = (steps, sats) => {
      const script = own(steps, sats);
      const origin = { fingerprint: owner.node(single).fingerprint, path: steps.split('/').map(Number) };
      return { ...script, hints: { bip32Derivation: [[script.hints.bip32Derivation[0][0], origin]] } };
    };
    const reviewed = reviewOf([bare('0/3', 100_000)], [pay(60_000), bare('1/2', 39_000)]);
    expect(reviewed.inputs[0].path).toBe(`${single}/0/3`);
    expect(reviewed.outputs[1].change).toBe(true);
  });
});

describe('keys that are not known yet', () => {
  test.each([
    ['card', [], 'unknown-card'],
    ['account', [owner.card(shared)], 'unchecked-account'],
  ])('nothing is change and nothing is signed until the %s has been read', (_, cards, warning) => {
    const before = reviewPsbt(usual, 'main', cards);
    expect(before).toMatchObject({ needsCard: true, sentSats: 99_000, refusals: [] });
    expect(before.outputs[1].change).toBe(false);
    expect(codes(before.warnings)).toEqual([warning]);
    expect(() => signatureRequests(before)).toThrow(/not been checked/);
    expect(reviewForCard(before, card)).toEqual(review(usual));
  });

  test('the card that has an input is picked from several', () => {
    expect(reviewPsbt(usual, 'main', [bob.card(single), card]).fingerprint).toBe(owner.fingerprint);
  });

  test('a flood of accounts is refused', () => {
    const inputs = Array.from({ length: 21 }, (_, at) => ({ ...singleKey(owner, `m/${at}h/0/0`), sats: 1000 }));
    expectRefusal(reviewOf(inputs, [pay(20_000)]), 'too-many-accounts');
  });
});

describe('false change', () => {
  const real = own('1/0');
  const stolen = singleKey(thief, 'm/0');
  const [thiefKey] = thief.origin('m/0');
  test.each([
    ["our key beside a thief's script", { ...stolen, hints: real.hints }],
    [
      "a thief's key on our path",
      { ...stolen, hints: { bip32Derivation: [claiming(owner.origin(`${single}/1/0`), thiefKey)] } },
    ],
    ['our key in a multisig with a thief', multisig(1, [owner.origin(`${single}/1/0`), thief.origin('m/0')])],
    ['our key in a Taproot output', taproot(owner, `${single}/1/0`)],
    ['a hardened step that no xpub can follow', own('1/0h')],
  ])('%s is refused', (_, change) => {
    const reviewed = withChange(change);
    expectRefusal(reviewed, 'false-change');
    expect(reviewed.outputs[1]).toMatchObject({ change: false, ours: false });
  });

  test.each([
    ['a distant index', own('1/5000000')],
    ['an unknown branch', own('77/0')],
    ['one step only', own('1')],
    ['another account', singleKey(owner, 'm/84h/0h/7h/1/0')],
    ['another script type', own('1/0', 0, 'p2pkh')],
    ['a depth that the card cannot reach', own('1/0/0')],
  ])('change at %s is a warning', (_, change) => {
    const reviewed = withChange(change);
    expect({ warnings: codes(reviewed.warnings), refusals: reviewed.refusals }).toEqual({
      warnings: ['odd-change'],
      refusals: [],
    });
  });

  test('a distant change index is odd even beside a distant input', () => {
    const reviewed = reviewOf([own('0/9000000', 100_000)], [pay(60_000), own('1/9000001', 39_000)]);
    expect(codes(reviewed.warnings)).toEqual(['odd-change']);
  });
});

describe('multisig change', () => {
  const origins = (steps, members = [owner, bob, carol]) =>
    members.map((member) => member.origin(`${shared}/${steps}`));
  const xpubs = [owner, bob, carol].map((member) => member.xpub(shared));
  const coin = { ...multisig(2, origins('0/0')), sats: 100_000 };
  const spend = (change, listed = xpubs, inputs = [coin]) =>
    reviewOf(inputs, [pay(60_000), { sats: 39_000, ...change }], listed);
  // The thief's keys under the cosigners' fingerprints and paths.
  const forged = (steps) =>
    origins(steps).map((origin, at) => (at === 0 ? origin : claiming(origin, thief.origin(`m/${at}/${steps}`)[0])));

  test.each(['p2wsh', 'p2sh-p2wsh', 'p2sh'])('is change for %s when the xpubs prove the cosigners', (type) => {
    const reviewed = spend(multisig(2, origins('1/0'), type), xpubs, [
      { ...multisig(2, origins('0/0'), type), sats: 100_000 },
    ]);
    expect(reviewed).toMatchObject({ warnings: [], refusals: [], outputs: [{ change: false }, { change: true }] });
    expect(reviewed.inputs[0]).toMatchObject({ type, quorum: { required: 2, total: 3 } });
  });

  test.each([
    ['a lower quorum', multisig(1, origins('1/0'))],
    ['a higher quorum', multisig(3, origins('1/0'))],
    ['another cosigner', multisig(2, origins('1/0', [owner, bob, thief]))],
    ['an extra cosigner', multisig(2, origins('1/0', [owner, bob, carol, thief]))],
    ["a thief's keys under the cosigners' fingerprints", multisig(2, forged('1/0'))],
    ['cosigners at a secret index', multisig(2, [origins('1/0')[0], ...origins('1/8675309').slice(1)])],
    ['another script type', multisig(2, origins('1/0'), 'p2sh')],
  ])('with %s is refused', (_, change) => expectRefusal(spend(change), 'false-change'));

  test.each([
    ['no xpubs', []],
    ["the thief's xpubs in their place", [1, 2].map((at) => claiming(xpubs[at], thief.xpub(`m/${at}`)[0]))],
  ])('forged cosigners with %s are never shown as change', (_, listed) => {
    const reviewed = spend(multisig(2, forged('1/0')), listed);
    expect(reviewed.outputs[1]).toMatchObject({ change: false, ours: false });
    expect([...codes(reviewed.warnings), ...codes(reviewed.refusals)]).toEqual([
      listed.length ? 'false-change' : 'unproven-change',
    ]);
  });

  test('that pays to the xpubs themselves, which tests no chain code, is refused', () => {
    const input = { ...multisig(2, [owner.origin(`${shared}/0/0`), bob.origin('m/0/0')]), sats: 100_000 };
    expectRefusal(
      spend(multisig(2, [owner.origin(shared), bob.origin('m')]), [bob.xpub('m')], [input]),
      'false-change',
    );
  });

  test('without xpubs, honest change counts as a payment and can still be signed', () => {
    const reviewed = spend(multisig(2, origins('1/0')), []);
    expect(reviewed).toMatchObject({
      sentSats: 99_000,
      refusals: [],
      outputs: [{}, { change: false, unchecked: true }],
    });
  });

  test("without xpubs, a return to the input's own address is ours", () => {
    expect(spend(multisig(2, origins('0/0')), []).outputs[1].ours).toBe(true);
  });

  test("a thief's small input does not make the thief's wallet the change", () => {
    const trap = (steps) => multisig(1, origins(steps, [owner, thief]));
    for (const bait of [{ sats: 600 }, { sats: 39_000, hasPreviousTx: false }]) {
      const inputs = [own('0/0', 70_000), { ...trap('0/0'), ...bait }];
      const reviewed = reviewOf(inputs, [pay(30_000), { ...trap('1/0'), sats: 39_000 }], [thief.xpub(shared)]);
      expect(reviewed.outputs[1]).toMatchObject({ change: false, ours: false });
      expect(codes(reviewed.warnings)).toContain('unproven-change');
    }
  });

  test("nor does reusing the address of a thief's input under forged fingerprints", () => {
    const trap = multisig(2, forged('1/0'));
    expect(spend(trap, [], [coin, { ...trap, sats: 600 }]).outputs[1]).toMatchObject({ change: false, ours: false });
  });

  test('beside single-key inputs, it is change up to what its wallet put in', () => {
    const change = { ...multisig(2, origins('1/0')), sats: 60_000 };
    const reviewed = reviewOf([coin, own('0/0', 30_000)], [change, change], xpubs);
    expect(reviewed.outputs.map((output) => output.change)).toEqual([true, false]);
  });

  test('that goes to our cosigning key alone is odd, even beside a small coin that was paid to it', () => {
    const alone = (steps, sats) => ({ ...singleKey(owner, `${shared}/${steps}`), sats });
    expect(codes(spend(alone('1/0', 39_000), xpubs, [coin, alone('0/0', 600)]).warnings)).toEqual(['odd-change']);
  });

  test('with its keys out of order is a warning', () => {
    const unsorted = multisig(2, origins('1/0'), 'p2wsh', (keys) => keys.sort(Buffer.compare).reverse());
    expect(codes(spend(unsorted).warnings)).toEqual(['odd-change']);
  });

  test("that goes to this card's key alone is not change", () => {
    const reviewed = spend(own('1/0', 39_000));
    expect({ isChange: reviewed.outputs[1].change, warnings: codes(reviewed.warnings) }).toEqual({
      isChange: false,
      warnings: ['odd-change'],
    });
  });
});

describe('inputs', () => {
  const tampered = (change) => review(edit(usual, ({ inputs, global }) => change(inputs[0], global)));
  const valueAt = (map, type) => map.find((field) => field.type === type).value;

  test.each([
    [
      'an amount that disagrees with the previous transaction',
      'parent-mismatch',
      (input) => valueAt(input, INPUT.witnessUtxo)[0]++,
    ],
    [
      'a script that disagrees with the previous transaction',
      'parent-mismatch',
      (input) => valueAt(input, INPUT.witnessUtxo)[20]++,
    ],
    [
      'another transaction as its previous transaction',
      'parent-mismatch',
      (input) => valueAt(input, INPUT.previousTx)[0]++,
    ],
    [
      'an output that the previous transaction lacks',
      'parent-mismatch',
      (_, global) => valueAt(global, GLOBAL.unsignedTx)[37]++,
    ],
    [
      'no amount at all',
      'missing-parent',
      (input) => [INPUT.previousTx, INPUT.witnessUtxo].map((type) => setField(input, type)),
    ],
    ["a path that is not its key's", 'key-mismatch', (input) => valueAt(input, INPUT.keyOrigin)[20]++],
    ...[0, 2, 3, 0x81, 0x82, 0x83, 0x101].map((type) => [
      `sighash ${type}`,
      'sighash',
      (input) => setField(input, INPUT.sighashType, u32(type)),
    ]),
  ])('one with %s is refused', (_, code, change) => {
    expect(codes(tampered(change).refusals)[0]).toBe(code);
  });

  test('an explicit SIGHASH_ALL is fine', () => {
    expect(tampered((input) => setField(input, INPUT.sighashType, u32(1))).refusals).toEqual([]);
  });

  test("a coin that is not its key's is refused", () => {
    expectRefusal(reviewOf([{ ...own('0/1', 100_000), hints: own('0/0').hints }], [pay(99_000)]), 'key-mismatch');
  });

  test('a wrong redeem script is refused', () => {
    const psbt = buildPsbt({ inputs: [own('0/0', 100_000, 'p2sh-p2wpkh')], outputs: [pay(99_000)] });
    expectRefusal(
      review(edit(psbt, ({ inputs }) => setField(inputs[0], INPUT.redeemScript, payee.script))),
      'key-mismatch',
    );
  });

  test.each([
    ['P2PKH', own('0/0', 100_000, 'p2pkh')],
    ['P2SH multisig', { ...multisig(1, [owner.origin(`${shared}/0/0`), bob.origin('m/0')], 'p2sh'), sats: 100_000 }],
  ])('%s without its previous transaction is refused', (_, input) => {
    expectRefusal(reviewOf([{ ...input, hasPreviousTx: false }], [pay(99_000)]), 'missing-parent');
  });

  test('segwit inputs without previous transactions share one warning', () => {
    const inputs = Array.from({ length: 8 }, (_, at) => ({ ...own(`0/${at}`, 10_000), hasPreviousTx: false }));
    const { warnings, refusals } = reviewOf(inputs, [pay(79_000)]);
    expect(refusals).toEqual([]);
    expect(warnings).toMatchObject([
      { code: 'unproven-amount', message: expect.stringMatching(/^Each of inputs 1, 2, 3, 4, 5 and 3 more /) },
    ]);
  });

  test('a coin spent twice is refused', () => {
    const psbt = buildPsbt({ inputs: [own('0/0', 50_000), own('0/0', 50_000)], outputs: [pay(99_000)], version: 2 });
    expectRefusal(review(edit(psbt, ({ inputs }) => inputs.fill(inputs[0]))), 'duplicate-input');
  });

  test('only Taproot inputs are refused, and one among others is left alone', () => {
    const input = { ...taproot(owner, 'm/86h/0h/0h/0/0'), sats: 50_000 };
    expectRefusal(reviewOf([input], [pay(49_000)]), 'taproot-only');
    const mixed = reviewOf([input, own('0/0', 50_000)], [pay(99_000)]);
    expect(signatureRequests(mixed).map((request) => request.input)).toEqual([1]);
    expect(codes(mixed.warnings)).toEqual(['unsignable-input', 'other-inputs']);
  });

  test("another card's transaction is refused", () => {
    expectRefusal(reviewForCard(review(usual), bob.card(single)), 'nothing-to-sign');
  });

  test('a path for another network is a warning', () => {
    const reviewed = reviewOf([{ ...singleKey(owner, 'm/84h/1h/0h/0/0'), sats: 100_000 }], [pay(99_000)]);
    expect({ warnings: codes(reviewed.warnings), refusals: reviewed.refusals }).toEqual({
      warnings: ['other-network'],
      refusals: [],
    });
    expect(reviewPsbt(usual, 'signet', [card]).warnings[0].message).toMatch(/real coins/);
  });
});

describe('fees', () => {
  test.each([
    [100_000_000, 1_000_000, false],
    [100_000_000, 1_000_001, true],
    [20_000, 10_000, false],
    [20_000, 10_001, true],
    [200_000, 20_000, false],
    [200_000, 20_001, true],
  ])('of inputs of %i sats, a fee of %i is high: %s', (sats, fee, high) => {
    // With so many outputs, the rate is under its own limit.
    const reviewed = reviewOf([own('0/0', sats)], [pay(sats - fee), ...Array(15).fill(pay(0))]);
    expect(codes(reviewed.refusals)).toEqual(high ? ['high-fee'] : []);
    expect(signatureRequests(reviewed, { allowHighFee: true })).toHaveLength(1);
  });

  test.each([
    [55_000, [], []],
    [55_001, ['high-fee-rate'], []],
    [220_000, ['high-fee-rate'], []],
    [220_001, [], ['high-fee']],
  ])('for 110 virtual bytes, a fee of %i warns of %j and is refused for %j', (fee, warnings, refusals) => {
    const reviewed = reviewOf([own('0/0', 9_000_000)], [pay(9_000_000 - fee)]);
    expect({ warnings: codes(reviewed.warnings), refusals: codes(reviewed.refusals) }).toEqual({ warnings, refusals });
  });

  test('an input of unknown size does not hide a high rate', () => {
    const unknown = { ...multisig(1, [bob.origin('m/0')]), hints: {}, sats: 600 };
    const reviewed = reviewOf([own('0/0', 90_000_000), unknown], [pay(89_100_000)]);
    expect(reviewed.feeRate).toBeNull();
    expect(reviewed.warnings.at(-1).message).toMatch(/^The fee rate is at least 1,6\d\d sat/);
  });

  test('allowing a high fee allows nothing else', () => {
    const reviewed = reviewOf([own('0/0', 9_000_000)], [{ ...pay(1000), hints: own('1/0').hints }]);
    expect(() => signatureRequests(reviewed, { allowHighFee: true })).toThrow(/claims to be your change/);
  });

  test('an input of unknown amount does not hide a high fee', () => {
    const psbt = buildPsbt({ inputs: [own('0/0', 9_000_000), pay(1)], outputs: [pay(1000)] });
    const reviewed = review(edit(psbt, ({ inputs }) => inputs[1].splice(0)));
    expect(reviewed.feeSats).toBeNull();
    expect(codes(reviewed.warnings)).toContain('unknown-fee');
    expectRefusal(reviewed, 'high-fee');
  });

  test('outputs above inputs are refused', () => {
    expectRefusal(reviewOf([own('0/0', 1000)], [pay(1001)]), 'outputs-exceed-inputs');
  });

  test('an amount beyond all coins, which others read as negative, is refused', () => {
    const psbt = buildPsbt({ inputs: [own('0/0', 1000)], outputs: [pay(1)], version: 2 });
    expectRefusal(
      review(edit(psbt, ({ outputs }) => setField(outputs[0], 3, Buffer.alloc(8, 0xff)))),
      'impossible-amount',
    );
  });

  test.each([
    ['6a0100', 0, []],
    ['6a0100', 500, ['unusual-output']],
    ['51', 500, ['unusual-output']],
    ['52020000', 500, ['unusual-output']],
  ])('an output with script %s and %i sats warns of %j', (script, sats, expected) => {
    const reviewed = reviewOf([own('0/0', 1000)], [{ script: Buffer.from(script, 'hex'), sats }]);
    expect(codes(reviewed.warnings)).toEqual(expected);
  });
});
