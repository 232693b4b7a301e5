// A SATSCARD's part in a review. A slot has one key and one address, so it is known by its script alone: nothing that
// the PSBT says about keys is needed, and nothing is believed.
import { toHex } from '../../base/bytes.js';
import { hash160 } from '../hashes.js';
import type { Psbt, PsbtInput } from '../psbt/psbt.js';
import { coinOf } from '../psbt/spend.js';
import { witnessProgramOf } from '../script.js';

/** A slot that has a key. `index` counts from 0, and `keyHash` is in hex. */
export type KnownSlot = { readonly index: number; readonly keyHash: string; readonly sealed?: boolean };

/** The slots of one SATSCARD, as far as they are known. */
export type SatscardSlots = { readonly ident: string; readonly slots: readonly KnownSlot[] };

/** The slot of this card that a script pays to, if any. */
export function slotPaidBy(script: Uint8Array, card: SatscardSlots | undefined): KnownSlot | undefined {
  const segwit = card && witnessProgramOf(script);
  const keyHash = segwit?.version === 0 && toHex(segwit.program);
  return card?.slots.find((slot) => slot.keyHash === keyHash);
}

/** The first card that has an input left to sign, or else one that has signed them all. */
export function satscardFor({ inputs }: Psbt, cards: readonly SatscardSlots[]): SatscardSlots | undefined {
  const open = cards.length > 0 ? inputs.filter(({ final }) => !final) : [];
  const isSpentBy = (card: SatscardSlots, input: PsbtInput): KnownSlot | undefined => {
    const { coin } = coinOf(input);
    return coin && slotPaidBy(coin.script, card);
  };
  const lacksSignature = (card: SatscardSlots, input: PsbtInput): boolean => {
    const slot = isSpentBy(card, input);
    return slot !== undefined && !input.signatures.some(({ publicKey }) => toHex(hash160(publicKey)) === slot.keyHash);
  };
  return (
    cards.find((card) => open.some((input) => lacksSignature(card, input))) ??
    cards.find((card) => open.length > 0 && open.every((input) => isSpentBy(card, input)))
  );
}
