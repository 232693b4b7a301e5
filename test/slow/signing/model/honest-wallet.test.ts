// The second property: what Bitcoin Core, Sparrow, Electrum and Nunchuk honestly write is not refused, raises only the
// warnings that are true of it, and is shown at its exact cost.
import { Script } from '@scure/btc-signer';
import { expect, test } from 'vitest';
import { tempFolder } from '../../../support/temp-folder.js';
import { type Dice, diceFor, seedsOfRun, Tally } from './dice.js';
import { mostShownBy, reviewWith } from './owner.js';
import { draftOf, type Shape, shapes, writePsbt } from './shapes.js';
import {
  changeTo,
  coinAt,
  feeOf,
  isOurs,
  isSegwit,
  lossOf,
  type Payment,
  paymentTo,
  sign,
  sumOf,
} from './transaction.js';
import { createWorld, type Wallet, type World } from './world.js';

const run = seedsOfRun(200);

/** What owners do. Each adds to a plain payment, whose last output is the change. */
const occasions = {
  'a payment'() {},
  'a sweep'({ payment }) {
    payment.outputs[0].sats += payment.outputs.pop().sats;
  },
  'a batch'({ dice, world, pay }) {
    for (const wallet of world.strangers) pay(paymentTo(wallet.at(0, dice.below(5)), 2_000));
  },
  'a memo'({ pay }) {
    pay({ script: Script.encode(['RETURN', Buffer.from('Invoice 17')]), sats: 0 });
  },
  'a payment to itself'({ wallet, nextIndex, pay }) {
    pay(changeTo(wallet.at(0, nextIndex()), 20_000));
  },
  'a payment to another wallet of ours'({ dice, world, wallet, pay }) {
    const others = world.ours.filter((other) => other.purse !== wallet.purse && !world.slots.includes(other));
    pay(paymentTo(dice.pick(others).at(0, 0), 20_000));
  },
  'a payjoin'({ dice, world, payment }) {
    payment.coins.push(coinAt(dice, dice.pick(world.strangers).at(0, 2), 700_000));
    payment.outputs[0].sats += 700_000;
  },
};

test('an honest PSBT raises no false alarm, and shows its exact cost', { timeout: run.timeout }, async () => {
  const world = await createWorld(tempFolder());
  const tally = new Tally();
  const falseAlarms = [];
  for (const seed of run.seeds) {
    const dice = diceFor(seed);
    const shape = dice.pick(shapes);
    const wallet = dice.pick(world.ours.filter((kept) => canKeep(shape, kept, world)));
    // Change that went back to an unsealed slot would deserve a warning.
    const occasion = world.slots.includes(wallet) ? 'a sweep' : dice.pick(Object.keys(occasions));
    const payment = honestPayment(dice, world, shape, wallet, occasion);
    const card = dice.pick(wallet.cards);
    const draft = draftOf(payment, shape);
    const isCosigned = wallet.required > 1 && dice.chance(0.5);
    if (isCosigned) cosign(payment, draft, card);

    const review = await reviewWith(card, writePsbt(payment, draft));
    const shown = {
      refusals: review.refusals.map(({ code }) => code),
      warnings: [...new Set(review.warnings.map(({ code }) => code))].sort(),
      spentSats: review.spentSats,
      spentAtMostSats: mostShownBy(review),
      feeSats: review.feeSats,
    };
    const right = rightReviewOf(payment, shape, world.unregistered.includes(wallet));
    if (JSON.stringify(shown) !== JSON.stringify(right)) {
      falseAlarms.push({ seed, shape: shape.name, wallet: wallet.name, occasion, isCosigned, shown, right });
    }
    tally.add('cases', `shape: ${shape.name}`, `wallet: ${wallet.name}`, `occasion: ${occasion}`);
    tally.add(`true warnings: ${right.warnings.join(', ') || 'none'}`, ...(isCosigned ? ['cosigned'] : []));
  }
  if (run.isChosen) console.log(String(tally));

  expect(falseAlarms).toEqual([]);
  if (!run.isFull) return;
  const wanted = [
    ...shapes.map(({ name }) => `shape: ${name}`),
    ...world.ours.map(({ name }) => `wallet: ${name}`),
    ...Object.keys(occasions).map((name) => `occasion: ${name}`),
    'cosigned',
  ];
  expect(tally.neverMet(wanted)).toEqual([]);
});

function canKeep({ keeps, lacksOrigins }: Shape, wallet: Wallet, world: World): boolean {
  if (world.slots.includes(wallet)) return keeps.includes('one address');
  if (wallet.isMiniscript) return keeps.includes('miniscript');
  // With no path in the PSBT, nothing says which account to read from the card.
  return !(lacksOrigins && wallet.name === 'account that is not remembered');
}

function honestPayment(dice: Dice, world: World, shape: Shape, wallet: Wallet, occasion: string): Payment {
  // Core picks coins of any type, and gives its change the payee's type.
  const forms = shape.keeps.includes('mixed types')
    ? world.ours.filter(({ purse }) => purse === wallet.purse)
    : [wallet];
  const age = dice.pick([0, 0, 400]);
  const nextIndex = () => age + dice.below(8);
  const coins = Array.from({ length: dice.between(1, 4) }, () =>
    coinAt(dice, dice.pick(forms).at(dice.below(2), nextIndex()), dice.between(200_000, 90_000_000)),
  );
  const available = sumOf(coins) - coins.length * dice.between(300, 9_000);
  const paid = dice.between(1_000, available - 50_000);
  const change = changeTo(dice.pick(forms).at(1, nextIndex()), available - paid);
  const payment = {
    coins,
    outputs: [paymentTo(dice.pick(world.strangers).at(0, 1), paid), change],
    sequence: dice.pick([0xffff_fffd, 0xffff_fffd, 0xffff_fffe, 0xffff_ffff]),
    lockTime: dice.pick([0, 2_900_000]),
  };
  function pay(output): void {
    change.sats -= output.sats;
    payment.outputs.unshift(output);
  }
  occasions[occasion]({ dice, world, wallet, payment, nextIndex, pay });
  return { ...payment, coins: dice.shuffled(payment.coins), outputs: dice.shuffled(payment.outputs) };
}

/** Another holder of the wallet has signed first. */
function cosign(payment: Payment, draft, card): void {
  for (const [at, coin] of payment.coins.entries()) {
    if (!isOurs(coin)) continue;
    const { node } = coin.address.wallet.accounts.find((account) => account.card !== card);
    const key = coin.address.keys.find(({ account }) => account.node === node);
    draft.inputs[at].partialSig = [[key.publicKey, sign(payment, at, key)]];
  }
}

/** Two warnings are true of an honest PSBT: it may lack previous transactions, or the xpubs that prove its change. */
function rightReviewOf(payment: Payment, shape: Shape, isUnregistered: boolean) {
  const ours = payment.coins.filter(isOurs);
  const lacksPreviousTxs = !shape.hasPreviousTxs && ours.some(({ address }) => isSegwit(address.wallet));
  // The very script of a coin needs no xpub. Beside other scripts, it gets back only what it is proven to put in.
  function isProven({ claimed, sats }): boolean {
    if (!claimed || !isUnregistered || shape.xpubs !== 'none') return true;
    const alike = ours.filter(({ address }) => address === claimed);
    return alike.length === ours.length || (!lacksPreviousTxs && sats <= sumOf(alike));
  }
  const spentSats = lossOf(ours, payment.outputs.filter(isProven));
  return {
    refusals: [],
    warnings: [
      ...(lacksPreviousTxs ? ['unproven-amount'] : []),
      ...(payment.outputs.every(isProven) ? [] : ['unproven-change']),
    ],
    spentSats,
    spentAtMostSats: spentSats,
    feeSats: feeOf(payment),
  };
}
