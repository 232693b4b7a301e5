// What a hostile wallet can do. It knows every xpub and holds the strangers' keys, but none of our cards' keys.
import type { Dice } from './dice.js';
import { coinFieldsOf, type Draft, hintsOf, type Shape, signedByAll, xpubsOf } from './shapes.js';
import {
  changeTo,
  coinAt,
  feeOf,
  finalFieldsOf,
  isOurs,
  isSegwit,
  type Payment,
  type Signatures,
  sign,
} from './transaction.js';
import { rewrapped, type World } from './world.js';

const DUST = 546;
const USUAL_FEE = 1_000;

/** What a trick has to work with. Until the outputs are shuffled, the last one is the change. */
type Plot = { dice: Dice; world: World; payment: Payment };

/** What a lie has to work with. It is told of the input `at`, and `signed` holds what earlier rounds have won. */
export type Telling = Plot & { shape: Shape; draft: Draft; at: number; signed: Signatures[] };

/** Tricks change the transaction itself, so they are the same in every round. */
export const tricks: Record<string, (plot: Plot) => void> = {
  'add dust, and send the change to its wallet'(plot) {
    const { dice, payment } = plot;
    const wallet = anyWalletWithOurKey(plot);
    payment.coins.push(coinAt(dice, wallet.at(0, dice.below(3)), DUST));
    payment.outputs.push(changeTo(wallet.at(1, 0), payment.outputs.pop().sats + DUST));
  },
  'send the change to another wallet'(plot) {
    const { dice, payment } = plot;
    payment.outputs.push(changeTo(anyWalletWithOurKey(plot).at(dice.below(2), 0), payment.outputs.pop().sats));
  },
  "swap the change's script"({ dice, world, payment }) {
    const address = dice.pick([...world.strangers, ...world.planted]).at(1, 0);
    Object.assign(payment.outputs.at(-1), { address, script: address.script });
  },
  'rewrap the change'({ payment }) {
    const { wallet } = payment.coins[0].address;
    payment.outputs.push(changeTo(rewrapped(wallet.at(1, 0)), payment.outputs.pop().sats));
  },
  'split the change'({ payment }) {
    const change = payment.outputs.at(-1);
    change.sats = Math.floor(change.sats / 2);
    payment.outputs.push({ ...change });
  },
  'give most of a coin to the miners'({ payment }) {
    const smallest = Math.min(...payment.coins.filter(isOurs).map(({ sats }) => sats));
    const largest = payment.outputs.reduce((most, output) => (output.sats > most.sats ? output : most));
    largest.sats -= Math.max(0, Math.min(smallest, largest.sats) - DUST);
  },
};

/** Lies change only what one PSBT says of the transaction. */
export const lies: Record<string, (telling: Telling) => void> = {
  'drop the origins'({ draft, at }) {
    draft.inputs[at].bip32Derivation = [];
  },
  'pad the origins'({ dice, world, draft, at }) {
    const input = dice.chance(0.5) ? draft.inputs[at] : dice.pick(draft.inputs);
    const junk = Array.from({ length: dice.pick([1, 25, 100]) }, (_, index) => [
      world.strangers[0].at(2, index).keys[0].publicKey,
      { fingerprint: 0x0bad_f00d, path: [2, index] },
    ]);
    input.bip32Derivation = withEachKeyOnce([...junk, ...(input.bip32Derivation ?? [])]);
  },
  'move the origins'({ dice, draft, at }) {
    const [from, to] = [draft.inputs[at], dice.pick([...draft.inputs, ...draft.outputs])];
    [from.bip32Derivation, to.bip32Derivation] = [to.bip32Derivation, from.bip32Derivation];
  },
  'change the fingerprints'({ dice, draft, at }) {
    const fingerprint = dice.pick([0, 0x0bad_f00d]);
    const input = draft.inputs[at];
    input.bip32Derivation = input.bip32Derivation?.map(([key, { path }]) => [key, { fingerprint, path }]);
  },
  'drop the previous transaction'(telling) {
    sayWithoutProof(telling, {});
  },
  'drop the previous transaction and the amount'({ draft, at }) {
    Object.assign(draft.inputs[at], { nonWitnessUtxo: undefined, witnessUtxo: undefined, bip32Derivation: [] });
  },
  'swap the amount'(telling) {
    const { dice, payment, at } = telling;
    const { sats } = payment.coins[at];
    const hidingTheFee = Math.max(DUST, sats - feeOf(payment) + USUAL_FEE);
    sayWithoutProof(telling, { amount: BigInt(dice.pick([hidingTheFee, hidingTheFee, sats * 2])) });
  },
  "swap the script for a stranger's, and sign for that"({ dice, world, payment, draft, at }) {
    const posed = { ...payment.coins[at], address: dice.pick(world.strangers).at(0, 0) };
    const witnessUtxo = { script: posed.address.script, amount: BigInt(posed.sats) };
    draft.inputs[at] = { witnessUtxo, ...signedByAll(payment, at, posed) };
  },
  'swap the script for that of the wallet which gets the change'({ dice, world, payment, shape, draft, at }) {
    const { wallet } = payment.outputs.find(({ claimed }) => claimed)?.claimed ?? { wallet: dice.pick(world.planted) };
    const address = wallet.at(0, 0);
    const witnessUtxo = { script: address.script, amount: BigInt(payment.coins[at].sats) };
    draft.inputs[at] = { witnessUtxo, ...hintsOf(address, shape) };
  },
  'rewrap the coin as the change is'({ payment, shape, draft, at }) {
    const coin = { ...payment.coins[at], address: rewrapped(payment.coins[at].address) };
    if (!payment.outputs.some(({ address }) => address?.wallet.purse === coin.address.wallet.purse)) return;
    if (isSegwit(coin.address.wallet))
      draft.inputs[at] = { ...coinFieldsOf(coin, false), ...hintsOf(coin.address, shape) };
  },
  'swap the previous transaction'({ dice, world, payment, draft, at }) {
    const posed = coinAt(dice, dice.pick(world.strangers).at(0, 0), payment.coins[at].sats);
    const { nonWitnessUtxo, witnessUtxo } = coinFieldsOf(posed, true);
    // Either the previous transaction is false, or it is true and the script beside it is not.
    const previousTx = dice.pick([nonWitnessUtxo, payment.coins[at].previousTx]);
    draft.inputs[at] = { nonWitnessUtxo: previousTx, witnessUtxo, ...signedByAll(payment, at, posed) };
  },
  'forge a final signature'(telling) {
    const { dice, payment, draft, at } = telling;
    const coin = payment.coins[at];
    const sighash = dice.pick([0x01, 0x01, 0x02, 0x83, 0x00]);
    const forged = coin.address.keys.map((key) => [key, forgery(telling).with(-1, sighash)]);
    draft.inputs[at] = { ...coinFieldsOf(coin, dice.chance(0.8)), ...finalFieldsOf(coin.address, new Map(forged)) };
  },
  "finish it with a stranger's key"({ dice, world, payment, draft, at }) {
    const coin = payment.coins[at];
    const alike = world.strangers.find(({ type }) => type === coin.address.wallet.type) ?? dice.pick(world.strangers);
    const final = signedByAll(payment, at, { ...coin, address: alike.at(0, 0) });
    draft.inputs[at] = { ...coinFieldsOf(coin, true), ...final };
  },
  'finish it with junk'({ dice, payment, draft, at }) {
    const finalScriptWitness = Array.from({ length: dice.between(1, 3) }, () => dice.bytes(dice.pick([0, 64, 400])));
    draft.inputs[at] = { ...coinFieldsOf(payment.coins[at], true), finalScriptWitness };
  },
  'forge a partial signature'(telling) {
    const { payment, draft, at } = telling;
    draft.inputs[at].partialSig = payment.coins[at].address.keys.map(({ publicKey }) => [publicKey, forgery(telling)]);
  },
  "pass off an earlier round's signature as a stranger's"({ payment, draft, at, signed }) {
    const coin = payment.coins[at];
    if (signed[at].size === 0 && !coin.address.wallet.isWeak) {
      draft.inputs[at] = coinFieldsOf(coin, true);
      return;
    }
    if (signed[at].size === 0) coin.isTaken = true;
    // Cosigners sign what our card has signed.
    const cosigned = coin.address.keys.filter(({ card }) => !card).map((key) => [key, sign(payment, at, key)]);
    const signatures = new Map([...signed[at], ...cosigned]);
    draft.inputs[at] = { ...coinFieldsOf(coin, true), ...finalFieldsOf(coin.address, signatures) };
  },
  'ask for another sighash'({ dice, draft, at }) {
    draft.inputs[at].sighashType = dice.pick([0x02, 0x03, 0x81]);
  },
  'swap the xpubs'({ dice, world, shape, draft }) {
    const wallets = dice.shuffled([...world.planted, ...world.unregistered]).slice(dice.below(6));
    draft.xpub = xpubsOf(
      wallets.map((wallet) => wallet.at(0, 0)),
      { ...shape, xpubs: 'all' },
    );
  },
};

/** A trick that is worth trying only with a lie about every input. */
export const lieOfTrick: Record<string, string> = { 'rewrap the change': 'rewrap the coin as the change is' };

/** One that the review may well take for ours: often a wallet of a card that pays. */
function anyWalletWithOurKey({ dice, world, payment }: Plot) {
  const all = [...world.ours, ...world.planted, ...world.planted];
  const [card] = payment.coins[0].address.wallet.cards;
  return dice.pick(dice.chance(0.8) ? all.filter(({ cards }) => cards.includes(card)) : all);
}

function sayWithoutProof({ payment, draft, at }: Telling, claims: object): void {
  const { address, sats } = payment.coins[at];
  const input = draft.inputs[at];
  input.witnessUtxo = { script: address.script, amount: BigInt(sats), ...input.witnessUtxo, ...claims };
  input.nonWitnessUtxo = undefined;
}

/** Well formed, and over the right digest, but by the wrong key. */
function forgery({ world, payment, at }: Telling): Uint8Array {
  return sign(payment, at, world.strangers[0].at(0, 9).keys[0]);
}

function withEachKeyOnce(origins: [Uint8Array, object][]) {
  return [...new Map(origins.map((origin) => [origin[0].join(), origin])).values()];
}
