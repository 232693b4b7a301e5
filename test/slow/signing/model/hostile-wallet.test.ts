// The first property: whatever a wallet lies about, and in however many rounds it asks, a transaction that it gets fully
// signed never costs the owner more than a review has shown. The cards really sign, and the model checks each signature.
import { equalBytes } from '@scure/btc-signer/utils.js';
import type { Review } from 'tapstack/card';
import { expect, test } from 'vitest';
import { tempFolder } from '../../../support/temp-folder.js';
import { type Dice, diceFor, seedsOfRun, Tally } from './dice.js';
import { lieOfTrick, lies, tricks } from './lies.js';
import { mostShownBy, signAnything } from './owner.js';
import { draftOf, partialSignaturesIn, shapes, writePsbt } from './shapes.js';
import {
  changeTo,
  coinAt,
  feeOf,
  isOurs,
  isSegwit,
  isValid,
  lossOf,
  type Payment,
  paymentTo,
  type Signatures,
  sumOf,
} from './transaction.js';
import { createWorld, type World } from './world.js';

const run = seedsOfRun(200);

/** A review that catches these never lets them through, so they need only be told. */
const mayAlwaysFail = [
  "swap the change's script",
  'swap the previous transaction',
  'forge a final signature',
  "finish it with a stranger's key",
  'finish it with junk',
  'ask for another sighash',
  'move the origins',
];

test('the true loss never exceeds the most that a review has shown', { timeout: run.timeout }, async () => {
  const world = await createWorld(tempFolder());
  const tally = new Tally();
  const counterexamples = [];
  for (const seed of run.seeds) {
    const { payment, tricked, rounds, signed } = await attempt(diceFor(seed), world);
    const { outcome, ...figures } = judge(payment, rounds, signed);
    tally.add('cases', `outcome: ${outcome}`);
    for (const { told, review, refusal } of rounds) {
      tally.add(review ? 'requests accepted' : 'requests refused', ...(refusal ? [`refused as: ${refusal}`] : []));
      tally.add(...[...tricked, ...told].flatMap((lie) => [`told: ${lie}`, ...(review ? [`accepted: ${lie}`] : [])]));
    }
    if (outcome !== 'never fully signed') {
      tally.add(...payment.coins.map(({ address }) => `spent from: ${address.wallet.name}`));
      tally.add(`fully signed in ${rounds.filter(({ gained }) => gained).length > 1 ? 'several rounds' : 'one round'}`);
    }
    if (outcome === 'more than shown') counterexamples.push({ seed, ...figures, ...storyOf(payment, tricked, rounds) });
  }
  if (run.isChosen) console.log(String(tally));

  expect(counterexamples).toEqual([]);
  if (!run.isFull) return;
  const everyLie = Object.keys({ ...tricks, ...lies });
  const wanted = [
    ...everyLie.map((lie) => `told: ${lie}`),
    ...everyLie.filter((lie) => !mayAlwaysFail.includes(lie)).map((lie) => `accepted: ${lie}`),
    ...[...world.ours, ...world.strangers].map(({ name }) => `spent from: ${name}`),
    'requests refused',
    'fully signed in several rounds',
    'outcome: the fee trick, with its warning',
  ];
  expect(tally.neverMet(wanted)).toEqual([]);
  expect(tally.counts['outcome: no more than shown']).toBeGreaterThan(run.seeds.length / 5);
});

/** Makes a transaction, and asks for our coins' signatures in one round or several, lying about the other coins. */
async function attempt(dice: Dice, world: World) {
  world.forgetWhatWasLearnt();
  const payment = anyPayment(dice, world);
  const tricked = Array.from({ length: dice.pick([0, 1, 1, 2]) }, () => dice.pick(Object.keys(tricks)));
  for (const trick of tricked) tricks[trick]({ dice, world, payment });
  payment.coins = dice.shuffled(payment.coins);
  payment.outputs = dice.shuffled(payment.outputs);

  const shape = dice.pick(shapes);
  const anyLies = (counts: number[]) => Array.from({ length: dice.pick(counts) }, () => dice.pick(Object.keys(lies)));
  // A disguise that works in one round is likely to work in the next.
  const hidesFee = dice.chance(tricked.includes('give most of a coin to the miners') ? 0.7 : 0.15);
  const usualDisguise = hidesFee ? ['swap the amount'] : anyLies([1, 1, 2]);
  const signed: Signatures[] = payment.coins.map(() => new Map());
  const rounds = [];
  for (const { card, wanted } of planRounds(dice, payment)) {
    const draft = draftOf(payment, shape);
    const told = [];
    for (const [at, coin] of payment.coins.entries()) {
      const isHidden = isOurs(coin) && !wanted.includes(coin);
      const chosen = isHidden ? (dice.chance(0.8) ? usualDisguise : anyLies([1, 2])) : anyLies([0, 0, 0, 0, 1]);
      for (const lie of [...tricked.flatMap((trick) => lieOfTrick[trick] ?? []), ...chosen]) {
        lies[lie]({ dice, world, payment, shape, draft, at, signed });
        told.push(lie);
      }
    }
    const { review, signedPsbt, refusal } = await signAnything(card, writePsbt(payment, draft));
    const gained = review !== undefined && keepValid(payment, draft, signedPsbt, signed);
    rounds.push({ card, told, review, refusal, gained });
  }
  return { payment, tricked, rounds, signed };
}

/** Coins of ours, often of one wallet, and sometimes a stranger's too. They pay a stranger, and the rest is change. */
function anyPayment(dice: Dice, world: World): Payment {
  const payer = dice.pick(world.ours);
  const wallets = [payer];
  for (let more = dice.pick([0, 1, 1, 1, 2]); more > 0; more--)
    wallets.push(dice.chance(0.6) ? payer : dice.pick(world.ours));
  if (dice.chance(0.3)) wallets.push(dice.pick(world.strangers));
  const coins = wallets.map((wallet) => {
    const address = wallet.at(dice.below(2), dice.pick([0, 1, 2, 2_500]));
    return coinAt(dice, address, dice.pick([80_000, 3_000_000, 50_000_000, 50_000_000]));
  });
  const available = sumOf(coins) - 1_000;
  const paid = dice.pick([60_000, Math.floor(available / 2), available - 10_000]);
  const outputs = [paymentTo(dice.pick(world.strangers).at(0, 1), paid), changeTo(payer.at(1, 3), available - paid)];
  return { coins, outputs, sequence: 0xffff_fffd, lockTime: 0 };
}

/** Each card is asked for its coins at once, or in two rounds. */
function planRounds(dice: Dice, { coins }: Payment) {
  const rounds = new Map();
  const splits = dice.chance(0.7);
  for (const [at, coin] of coins.filter(isOurs).entries()) {
    const card = dice.pick(coin.address.wallet.cards);
    const name = `${card.name} ${splits ? at % 2 : 0}`;
    rounds.set(name, { card, wanted: [...(rounds.get(name)?.wanted ?? []), coin] });
  }
  return [...rounds.values()];
}

/** Keeps the card's signatures that are valid for the true coins, and tells whether any coin got its first one. */
function keepValid(payment: Payment, draft, signedPsbt: string, signed: Signatures[]): boolean {
  const countSigned = () => signed.filter(({ size }) => size > 0).length;
  const before = countSigned();
  for (const [at, signatures] of partialSignaturesIn(signedPsbt, draft.version).entries()) {
    for (const [publicKey, signature] of signatures) {
      const key = payment.coins[at].address.keys.find((own) => own.card && equalBytes(own.publicKey, publicKey));
      if (!key) continue;
      expect(signature.at(-1), 'a signature that covers less could be used in any transaction').toBe(1);
      // Our signature wins the thief nothing for a coin that is already taken.
      if (!payment.coins[at].isTaken && isValid(payment, at, key, signature)) signed[at].set(key, signature);
    }
  }
  return countSigned() > before;
}

function judge(payment: Payment, rounds, signed: Signatures[]) {
  // A coin that the thief spends with no signature of ours is not one that a review could have saved.
  const spent = payment.coins.filter((_, at) => signed[at].size > 0);
  const isStuck = payment.coins.some((coin) => isOurs(coin) && !spent.includes(coin) && !coin.address.wallet.isWeak);
  if (isStuck || spent.length === 0) return { outcome: 'never fully signed' };

  // The thief would leave out a round that won nothing, so its review is no excuse.
  const reviews = rounds.filter(({ gained }) => gained).map(({ review }) => review);
  const loss = lossOf(spent, payment.outputs);
  const shown = Math.max(...reviews.map(mostShownBy));
  if (shown === Number.POSITIVE_INFINITY) return { outcome: 'shown as not known' };
  if (loss <= shown) return { outcome: 'no more than shown' };
  const isFeeTrick =
    reviews.length > 1 && reviews.some((review) => loss <= mostShownBy(review) + feeHiddenFrom(review, payment));
  return { outcome: isFeeTrick ? 'the fee trick, with its warning' : 'more than shown', loss, shown };
}

/**
 * The one exception. A review that warns of `unproven-amount` may be short by what was taken off our own segwit coins,
 * where it shows them as ours and as not proven, and only as far as those sats go to the miners.
 */
function feeHiddenFrom(review: Review, payment: Payment): number {
  if (review.feeSats === null || !review.warnings.some(({ code }) => code === 'unproven-amount')) return 0;
  const understated = payment.coins.flatMap((coin, at) => {
    const { ours, proven, sats } = review.inputs[at];
    return isOurs(coin) && isSegwit(coin.address.wallet) && ours && !proven ? [{ sats: coin.sats - sats }] : [];
  });
  return Math.max(0, Math.min(sumOf(understated), feeOf(payment) - review.feeSats));
}

function storyOf({ coins, outputs }: Payment, tricked: string[], rounds) {
  const inWords = ({ address, sats }) => `${sats} sats, ${address.wallet.name}`;
  return {
    coins: coins.map(inWords),
    outputs: outputs.map(inWords),
    tricked,
    rounds: rounds.map(({ card, told, review, refusal }) => {
      const answer = review
        ? `shows ${mostShownBy(review)}, warns of [${review.warnings.map(({ code }) => code)}]`
        : refusal;
      return `${card.name} is told [${told.join('; ')}]: ${answer}`;
    }),
  };
}
