import { secp256k1 } from '@noble/curves/secp256k1.js';
import { SigHash, Transaction } from '@scure/btc-signer';
import { expect } from 'vitest';
import { SimulatedCard } from '../../src/card/simulator/simulated-card.js';
import { addWallet, importCard, labelCard } from '../../src/operations/index.js';
import { prepareOnce } from './prepare-once.js';
import { buildPsbt, edit, hex, multisig, payee, signer } from './psbt-builder.js';

export const SHARED = 'm/48h/0h/0h/2h';
const names = ['Home', 'Office', 'Bank'];
const pins = new Map();

export const pinOf = ({ ident }) => pins.get(ident);

/** Three cards, each with a PIN of its own, and none on the reader. */
export const threeCards = () =>
  names.map((seed, at) => {
    const pin = String(at + 1).repeat(6);
    const card = new SimulatedCard({ seed, pin, setUp: true, unlucky: false, present: false });
    pins.set(card.ident, pin);
    return card;
  });

/** Registers their 2-of-3. The cards in `unread` are remembered without their key in it. */
export function registerFamily(context, cards, { unread = [] } = {}) {
  const kind = {
    name: '2-of-3',
    cards: cards.map((card) => ({ key: card.masterXprv, isUnread: unread.includes(card) })),
  };
  return prepareOnce(context.home, kind, () => readAndRegister(context, cards, unread));
}

async function readAndRegister(context, cards, unread) {
  for (const [at, card] of cards.entries()) {
    card.layDown();
    const path = unread.includes(card) ? 'm/84h/0h/0h' : SHARED;
    await importCard(context, { ident: card.ident, pin: pinOf, path });
    labelCard(context, { ident: card.ident, label: names[at] });
    card.lift();
    card.commands.length = 0;
  }
  const keys = cards.map((card) => signer(card.masterXprv).key(SHARED));
  await addWallet(context, { source: `wsh(sortedmulti(2,${keys.join()}))`, name: 'Family' });
}

/** Two of its coins, a payment and change, as @scure/btc-signer writes them. */
export function familyPayment(cards, sats = 150_000) {
  const owners = cards.map((card) => signer(card.masterXprv));
  const at = (steps, amount) => ({
    ...multisig(
      2,
      owners.map((owner) => owner.origin(`${SHARED}/${steps}`)),
    ),
    sats: amount,
  });
  return buildPsbt({
    inputs: [at('0/0', 100_000), at('0/1', 100_000)],
    outputs: [{ ...payee, sats }, at('1/0', 199_000 - sats)],
  });
}

/** As a watch-only wallet writes it that was never told one card's fingerprint. */
export function withoutFingerprintOf(card, psbt) {
  const { fingerprint } = signer(card.masterXprv);
  return edit(psbt, ({ inputs, outputs }) => {
    for (const { value } of [...inputs, ...outputs].flat()) {
      if (hex(value.subarray(0, 4)) === fingerprint) value.fill(0, 0, 4);
    }
  });
}

/** The cards whose signatures each input holds, by their place in `cards`. Only @scure and @noble judge them. */
export function signersIn(psbt, cards) {
  const transaction = Transaction.fromPSBT(psbt);
  return [0, 1].map((index) => {
    const { partialSig = [], witnessScript, witnessUtxo } = transaction.getInput(index);
    const digest = transaction.preimageWitnessV0(index, witnessScript, SigHash.ALL, witnessUtxo.amount);
    const keys = cards.map((card) => hex(signer(card.masterXprv).node(`${SHARED}/0/${index}`).publicKey));
    for (const [key, signature] of partialSig) {
      expect(secp256k1.verify(signature.subarray(0, -1), digest, key, { prehash: false, format: 'der' })).toBe(true);
    }
    return partialSig.map(([key]) => keys.indexOf(hex(key))).sort();
  });
}

/** Checks each witness of a raw transaction as CHECKMULTISIG would, against the coins of the PSBT that it came from. */
export function expectSpend(raw, unsigned) {
  const [spend, source] = [Transaction.fromRaw(raw), Transaction.fromPSBT(unsigned)];
  expect(hex(spend.unsignedTx)).toBe(hex(source.unsignedTx));
  for (let index = 0; index < source.inputsLength; index++) {
    const { witnessScript, witnessUtxo, bip32Derivation } = source.getInput(index);
    const [dummy, first, second, script, ...rest] = spend.getInput(index).finalScriptWitness;
    expect({ dummy: hex(dummy), script: hex(script), rest }).toEqual({
      dummy: '',
      script: hex(witnessScript),
      rest: [],
    });
    const digest = source.preimageWitnessV0(index, witnessScript, SigHash.ALL, witnessUtxo.amount);
    const keys = bip32Derivation.map(([key]) => key).sort(Buffer.compare);
    const placeOf = (signature) =>
      keys.findIndex((key) =>
        secp256k1.verify(signature.subarray(0, -1), digest, key, { prehash: false, format: 'der' }),
      );
    expect(placeOf(first)).toBeGreaterThanOrEqual(0);
    expect(placeOf(second)).toBeGreaterThan(placeOf(first));
  }
}
