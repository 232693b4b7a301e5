import { AdvisedError } from '../../base/advice.js';
import { TapstackError } from '../../base/errors.js';
import { encodeWif, loneKeyDescriptor } from '../../bitcoin/lone-key.js';
import { isAtLeast } from '../../card/protocol.js';
import type { OpenedSlot, Satscard, SealedSlot } from '../../card/satscard.js';
import { refuseUnsafeCard, release } from '../accounts/release.js';
import { satscardKind } from '../contact/with-card.js';
import { type Pin, withPins } from '../contact/with-pins.js';
import type { Context } from '../context.js';
import { type Job, type Warned, withWarnings } from '../job.js';
import { type SatscardStatus, scanOrRefuse } from './scan.js';
import { chainOf, releaseAddress, rememberSlots, slotIndexOf, unsealedSlotWarnings } from './slots.js';

/** What {@link readSlotKey} takes. */
export type SlotKeyRequest = Job & {
  /** From 1. */
  readonly slot: number;
  /** Needed only with `reveal`, or for an unsealed slot on firmware before 1.0.3. */
  readonly pin?: Pin;
  /** Gives an unsealed slot's private key too. */
  readonly reveal?: boolean | undefined;
};

/** A slot's key, as a wallet takes it. */
export type SlotKey = Warned & {
  readonly ident: string;
  /** From 1. */
  readonly slot: number;
  readonly state: 'sealed' | 'unsealed';
  readonly address: string;
  /** For a watch-only wallet. It cannot spend. */
  readonly descriptor: string;
  /** The private key in wallet import format, only with `reveal`. Whoever sees it can take the coins. */
  readonly wif?: string;
};

const revealWarning = "Whoever sees this private key can take the slot's coins. Keep it out of logs and screenshots.";

/** Reads a SATSCARD slot's descriptor, so that a watch-only wallet can find its coins and make a PSBT for them. */
export async function readSlotKey(context: Context, request: SlotKeyRequest): Promise<SlotKey> {
  const index = slotIndexOf(request.slot);
  const job = { ...request, pin: request.pin ?? noPin };
  return withPins(context, job, satscardKind, {
    async withoutPin(card) {
      refuseUnsafeCard(context, card);
      const slot = await card.slot(index);
      if (slot.state === 'unused') {
        throw new TapstackError('refused', `Slot ${index + 1} is unused, so it has no key.`);
      }
      if (slot.state === 'sealed') return sealedKey(context, card, slot, request);
      const { publicKey } = slot;
      return publicKey && !request.reveal ? unsealedKey(context, card, { ...slot, publicKey }) : undefined;
    },
    async work(card, { pin }) {
      if (!request.reveal) return unsealedKey(context, card, await card.openedSlot(pin, index));
      const { slot, privateKey } = await card.privateKey(pin, index);
      const key = withWarnings(unsealedKey(context, card, slot), [revealWarning]);
      return { ...key, wif: encodeWif(privateKey, chainOf(context, card)) };
    },
  });
}

/** Whether {@link readSlotKey} will need the PIN, even without `reveal`. */
export function slotKeyNeedsPin({ version, states }: SatscardStatus, slot: number): boolean {
  return states[slot - 1] === 'unsealed' && !isAtLeast(version, '1.0.3');
}

function noPin(): never {
  throw new TapstackError('usage', 'The card tells this key only to someone who has its PIN.', 'Give the PIN.');
}

async function sealedKey(
  context: Context,
  card: Satscard,
  slot: SealedSlot,
  { reveal }: SlotKeyRequest,
): Promise<SlotKey> {
  if (reveal) {
    const message = `Slot ${slot.index + 1} is sealed, so its private key cannot be read.`;
    throw new AdvisedError('refused', message, { code: 'unseal-for-key' });
  }
  // A wallet that watches this slot will offer its address, so it gets every check of a scan.
  return keyOf(context, card, slot, (await scanOrRefuse(context, card)).warnings);
}

function unsealedKey(context: Context, card: Satscard, slot: OpenedSlot): SlotKey {
  const advice = `Slot ${slot.index + 1} is unsealed. Use its address to move coins out, and never to receive them.`;
  return keyOf(context, card, slot, [...unsealedSlotWarnings(rememberSlots(context, card, [slot])), advice]);
}

function keyOf(context: Context, card: Satscard, slot: SealedSlot | OpenedSlot, warnings: readonly string[]): SlotKey {
  return release(context, card, {
    ident: card.ident,
    slot: slot.index + 1,
    state: slot.state,
    address: releaseAddress(context, card, slot).address,
    descriptor: loneKeyDescriptor(slot.publicKey),
    warnings,
  });
}
