// What returns, and what is spent, when a transaction touches several wallets of ours.
import { describe, expect, test } from 'vitest';
import { reviewForCard, reviewPsbt } from '../../src/bitcoin/review/review-psbt.js';
import { signatureRequests } from '../../src/bitcoin/review/signing-plan.js';
import { buildPsbt, multisig, namedWallet, payee, signer, singleKey } from '../support/psbt-builder.js';

const [owner, spare] = ['owner', 'spare'].map(signer);
const [main, savings, nested, shared] = ['m/84h/0h/0h', 'm/84h/0h/1h', 'm/49h/0h/0h', 'm/48h/0h/0h/2h'];
const cards = [owner.card(main, savings, nested, shared), spare.card(main, shared)];
const coin = (account, sats, more = {}) => ({ ...singleKey(owner, `${account}/0/0`), sats, ...more });
const change = (account, sats, type) => ({ ...singleKey(owner, `${account}/1/0`, type), sats });
const review = (inputs, outputs, xpubs = []) => reviewPsbt(buildPsbt({ inputs, outputs, xpubs }), 'main', cards);
const balance = ({ spentSats, spentAtMostSats, outputs }) => ({
  spentSats,
  spentAtMostSats,
  returns: outputs.map(({ returns }) => returns),
});

test.each([
  {
    name: 'each account gets back what it put in',
    inputs: [coin(main, 100_000), coin(savings, 50_000)],
    outputs: [change(main, 99_000), change(savings, 50_000)],
    expected: { spentSats: 1_000, returns: [true, true] },
  },
  {
    name: 'two outputs share what their account put in',
    inputs: [coin(main, 100_000), coin(savings, 50_000)],
    outputs: [change(main, 69_000), change(savings, 40_000), change(savings, 40_000)],
    expected: { spentSats: 41_000, returns: [true, true, false] },
  },
  {
    name: 'an amount that is not proven earns its account nothing',
    inputs: [coin(main, 100_000), coin(savings, 50_000, { hasPreviousTx: false })],
    outputs: [change(main, 99_000), change(savings, 50_000)],
    expected: { spentSats: 51_000, returns: [true, false] },
  },
  {
    name: 'the standard forms of one account number are one wallet',
    inputs: [coin(main, 100_000)],
    outputs: [change(nested, 99_000, 'p2sh-p2wpkh')],
    expected: { spentSats: 1_000, returns: [true] },
  },
  {
    name: 'another script type on the same account is another wallet',
    inputs: [coin(main, 100_000)],
    outputs: [change(main, 99_000, 'p2pkh')],
    expected: { spentSats: 100_000, returns: [false] },
  },
  {
    name: 'the same account of another card is another wallet',
    inputs: [coin(main, 100_000)],
    outputs: [{ ...singleKey(spare, `${main}/1/0`), sats: 99_000 }],
    expected: { spentSats: 100_000, returns: [false] },
  },
])('$name', ({ inputs, outputs, expected }) => {
  expect(balance(review(inputs, outputs))).toMatchObject(expected);
});

test("a payment to another card's key counts as sent", () => {
  const toSpare = { ...singleKey(spare, `${main}/0/1`), sats: 60_000 };
  expect(review([coin(main, 100_000)], [toSpare, change(main, 39_000)])).toMatchObject({
    sentSats: 60_000,
    outputs: [{ ours: false, path: `${main}/0/1` }, { ours: true }],
  });
});

describe('one signature fits a native coin and a nested one, so without its previous transaction', () => {
  const single = (account, type) => (steps) => singleKey(owner, `${account}/${steps}`, type);
  const origins = (steps) => [owner, spare].map((holder) => holder.origin(`${shared}/${steps}`));
  const both = (type) => (steps) => multisig(2, origins(steps), type);
  const nestedVault = namedWallet('vault', `sh(wsh(sortedmulti(2,${owner.key(shared)},${spare.key(shared)})))`);

  test.each([
    { name: 'nested on an 84h account', at: single(main, 'p2sh-p2wpkh'), returns: false },
    { name: 'native on a 49h account', at: single(nested, 'p2wpkh'), returns: false },
    { name: 'nested on a native multisig account', at: both('p2sh-p2wsh'), returns: false },
    { name: 'native beside a nested wallet', at: both('p2wsh'), wallets: [nestedVault], returns: false },
    { name: 'native on an 84h account', at: single(main, 'p2wpkh'), wallets: [nestedVault], returns: true },
    { name: 'nested on a 49h account', at: single(nested, 'p2sh-p2wpkh'), returns: true },
    { name: 'native on a native multisig account', at: both('p2wsh'), returns: true },
    { name: 'nested in a registered wallet', at: both('p2sh-p2wsh'), wallets: [nestedVault], returns: true },
  ])('change that is $name returns: $returns', ({ at, wallets, returns }) => {
    const returnsWith = (hasPreviousTx) => {
      const [inputs, outputs] = [[{ ...at('0/0'), sats: 100_000, hasPreviousTx }], [{ ...at('1/0'), sats: 99_000 }]];
      return reviewPsbt(buildPsbt({ inputs, outputs }), 'main', cards, wallets).outputs[0].returns;
    };
    expect({ unproven: returnsWith(false), proven: returnsWith(true) }).toEqual({ unproven: returns, proven: true });
  });
});

test('the balance is the same whichever card is to sign', () => {
  const both = (steps) => multisig(2, [owner.origin(`${shared}/${steps}`), spare.origin(`${shared}/${steps}`)]);
  const first = review(
    [coin(main, 100_000), { ...singleKey(spare, `${main}/0/0`), sats: 50_000 }, { ...both('0/0'), sats: 80_000 }],
    [{ ...payee, sats: 129_000 }, change(main, 30_000), { ...both('1/0'), sats: 70_000 }],
  );
  const expected = { spentSats: 130_000, spentAtMostSats: 130_000, returns: [false, true, true] };
  for (const card of cards) expect(balance(reviewForCard(first, card))).toEqual(expected);
  const inputsFor = (card) => signatureRequests(first, { card }).map(({ input }) => input);
  expect({ owner: inputsFor(cards[0]), spare: inputsFor(cards[1]) }).toEqual({ owner: [0, 2], spare: [1, 2] });
});
