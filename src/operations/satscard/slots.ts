// What the SATSCARD's jobs share: what is remembered of a card's slots, and the way out for their addresses.
import { toHex } from '../../base/bytes.js';
import { TapstackError } from '../../base/errors.js';
import type { Chain } from '../../bitcoin/chain.js';
import { addressOfKeyHash } from '../../bitcoin/lone-key.js';
import {
  type Satscard,
  type SealedSlot,
  type Slot,
  slotKeyHash,
  type UnsealedSlot,
  vouchesForSlot,
} from '../../card/satscard.js';
import { isWithheld, release } from '../accounts/release.js';
import type { Context } from '../context.js';
import { type Warned, warningsOf } from '../job.js';
import { filesOf } from '../state/files.js';
import { noteFacts } from '../state/record.js';

/** The network for a card's addresses. A card that the factory made for testing never gets a main one. */
export function chainOf(context: Context, card: Satscard): Chain {
  return card.status.testnet && context.chain === 'main' ? 'test' : context.chain;
}

/** A slot's address. Fails with `refused` for a card that is not safe. */
export function releaseAddress(
  context: Context,
  card: Satscard,
  slot: SealedSlot | UnsealedSlot,
): { readonly address: string } & Warned {
  return release(context, card, { address: addressOfKeyHash(slotKeyHash(slot), chainOf(context, card)) });
}

/** As {@link releaseAddress}, for a job that must go on without the address. */
export function addressIfSafe(context: Context, card: Satscard, slot: SealedSlot | UnsealedSlot): string | undefined {
  return isWithheld(context, card) ? undefined : releaseAddress(context, card, slot).address;
}

/** Reads every slot, without the PIN, and remembers the unsealed ones. */
export async function readSlots(context: Context, card: Satscard): Promise<Slot[]> {
  const slots: Slot[] = [];
  for (let index = 0; index < card.status.slotCount; index++) slots.push(await card.slot(index));
  return rememberSlots(context, card, slots);
}

/**
 * Remembers unsealed slots, so that a PSBT which spends them can be reviewed without the card. It returns them with
 * what was known before: once a slot has been seen to unseal itself, that is never taken back.
 */
export function rememberSlots<S extends Slot>(context: Context, { ident }: Satscard, slots: readonly S[]): S[] {
  const { satscards } = filesOf(context);
  const known = new Map(satscards.of(ident).unsealed.map((stored) => [stored.index, stored]));
  const merged = slots.map((slot) => {
    if (slot.state !== 'unsealed') return slot;
    const tampered = slot.tampered || known.get(slot.index)?.tampered === true;
    known.set(slot.index, { index: slot.index, keyHash: toHex(slot.keyHash), tampered });
    return { ...slot, tampered };
  });
  // Nothing is lost if this fails, since the card can tell it again.
  warningsOf(() => satscards.note(ident, { unsealed: [...known.values()] }));
  return merged;
}

/** The sealed slot's chain code, and a doubt about it if there is one. */
export type ProvenSlot = { readonly chainCode: string; readonly doubt: string | undefined };

/**
 * Proves that the sealed slot's address follows from its chain code, and compares that with the one that it was given
 * here. Every job that offers the address does this, so an interruption cannot hide a card that ignored it.
 */
export async function proveSealedSlot(context: Context, card: Satscard): Promise<ProvenSlot> {
  const chainCode = toHex((await card.slotOrigin()).chainCode);
  const { sealing } = filesOf(context).satscards.of(card.ident);
  const { index } = card.currentSlot;
  if (sealing?.index !== index || sealing.chainCode === chainCode) return { chainCode, doubt: undefined };
  if (sealing.acknowledged) {
    noteFacts(context, card.ident, { chainCode: 'failed' });
    return { chainCode, doubt: undefined };
  }
  // Our request may never have arrived, so this is held against the slot and not the card.
  const doubt = `Slot ${index + 1} does not have the chain code that was sent to it here. Either another program set it up, or the card ignored the chain code.`;
  return { chainCode, doubt };
}

/** What to know before sending coins to the sealed slot. */
export function sealedSlotWarnings({ status }: Satscard): string[] {
  if (vouchesForSlot(status)) return [];
  return [
    `Firmware ${status.version} does not tie the address to the card's certificate. Use it only if you trust this reader and have the card itself in hand.`,
  ];
}

export const printedCodeWarning =
  'The QR code printed on the card is no longer safe, because slot 1 is unsealed. Send no coins to it.';

/** What to know about the slots that are unsealed. */
export function unsealedSlotWarnings(slots: readonly Slot[]): string[] {
  const unsealed = slots.filter((slot) => slot.state === 'unsealed');
  return [
    ...unsealed
      .filter(({ tampered }) => tampered)
      .map(({ index }) => `Slot ${index + 1} unsealed itself: nobody asked the card to. Move any coins off it now.`),
    ...(unsealed.some(({ index }) => index === 0) ? [printedCodeWarning] : []),
  ];
}

/** A slot's number as people give it, from 1, turned into the card's own, from 0. */
export function slotIndexOf(slot: number): number {
  if (Number.isInteger(slot) && slot >= 1) return slot - 1;
  throw new TapstackError('bad-input', `There is no slot ${slot}.`, 'Slots are numbered from 1.');
}
