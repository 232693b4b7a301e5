import { TapstackError } from '../../base/errors.js';
import { CardRefusal } from '../../card/card-errors.js';
import type { Satscard, Slot } from '../../card/satscard.js';
import type { TapUrl } from '../../card/tap-url.js';
import { cardWarnings, refuseUnsafeCard, release } from '../accounts/release.js';
import { satscardKind, withCard } from '../contact/with-card.js';
import type { Context } from '../context.js';
import type { Job, Warned } from '../job.js';
import { type CardRecord, noteFacts, recordOf } from '../state/record.js';
import {
  addressIfSafe,
  proveSealedSlot,
  readSlots,
  releaseAddress,
  rememberSlots,
  sealedSlotWarnings,
  unsealedSlotWarnings,
} from './slots.js';

/** A slot is `unused` until it gets a key, `sealed` while that key is secret, and then `unsealed` for good. */
export type SlotState = 'unused' | 'sealed' | 'unsealed';

/** What a verified SATSCARD tells anyone. Slots are numbered from 1. */
export type SatscardStatus = Warned & {
  /** The name that follows from the card's own key. */
  readonly ident: string;
  readonly product: 'SATSCARD';
  /** The firmware's version. */
  readonly version: string;
  /** A card that is not genuine fails with `not-genuine` instead. */
  readonly genuine: true;
  /** The root that it was verified against is not Coinkite's. */
  readonly customRoot: boolean;
  /** The current slot. It stays on the last one when the card is used up. */
  readonly slot: number;
  /** How many slots the card has. */
  readonly slots: number;
  /** Whether the current slot is sealed. */
  readonly sealed: boolean;
  /** The only address to send coins to. It is left out if no slot is sealed, or if the card is not safe. */
  readonly address?: string;
  /** The sealed slot's chain code in hex, from which its address was shown to follow. */
  readonly chainCode?: string;
  /** The state of each slot, in order. */
  readonly states: readonly SlotState[];
  /** The slots that the card unsealed by itself. */
  readonly selfUnsealed: readonly number[];
  /** Seconds of lockout left. */
  readonly authDelay: number;
  /** The block height at which the card was made. */
  readonly birth: number;
  /** The reader or socket. */
  readonly reader: string;
  /** What has been learnt about the card here, this contact included. */
  readonly record: CardRecord;
};

/** One slot of a SATSCARD. */
export type SlotSummary = {
  /** From 1. */
  readonly slot: number;
  readonly state: SlotState;
  /** `null` for an unused slot. Send coins to it only while the slot is sealed. */
  readonly address: string | null;
  /** The card unsealed it without being asked. */
  readonly selfUnsealed: boolean;
};

/** Every slot of a SATSCARD. */
export type SlotList = Warned & { readonly ident: string; readonly slots: readonly SlotSummary[] };

/** Verifies a SATSCARD, and that its address belongs to the sealed slot and follows from its chain code. No PIN. */
export function readSatscard(context: Context, job: Job = {}): Promise<SatscardStatus> {
  return withCard(context, job, satscardKind, (card) => satscardStatusOf(context, card));
}

/** {@link readSatscard} just after another job. It waits for no card, and gives `undefined` for any failure. */
export function rereadSatscard(context: Context, job: Job): Promise<SatscardStatus | undefined> {
  return readSatscard({ ...context, waitMs: 0 }, job).catch(() => undefined);
}

/** As {@link readSatscard}, with the address of each slot. Fails with `refused` for a card that is not safe. */
export function listSlots(context: Context, job: Job = {}): Promise<SlotList> {
  return withCard(context, job, satscardKind, async (card) => {
    const { status, slots } = await scan(context, card);
    refuseUnsafeCard(context, card);
    const summaries = slots.map((slot) => ({
      slot: slot.index + 1,
      state: slot.state,
      address:
        slot.state === 'unsealed'
          ? releaseAddress(context, card, slot).address
          : (slot.state === 'sealed' && status.address) || null,
      selfUnsealed: status.selfUnsealed.includes(slot.index + 1),
    }));
    return { ident: card.ident, slots: summaries, warnings: status.warnings };
  });
}

export async function satscardStatusOf(context: Context, card: Satscard): Promise<SatscardStatus> {
  return (await scan(context, card)).status;
}

/** The card's tap URL, which holds an address. */
export async function satscardUrlOf(context: Context, card: Satscard): Promise<TapUrl & Warned> {
  const { warnings } = await scanOrRefuse(context, card);
  return release(context, card, { ...(await card.tapUrl()), warnings });
}

/** A scan for a job that gives the sealed slot's address in another form. Fails with `refused` if that is withheld. */
export async function scanOrRefuse(context: Context, card: Satscard): Promise<SatscardStatus> {
  const status = await satscardStatusOf(context, card);
  refuseUnsafeCard(context, card);
  if (status.sealed && !status.address) throw new TapstackError('refused', status.warnings.join(' '));
  return status;
}

async function scan(context: Context, card: Satscard): Promise<{ status: SatscardStatus; slots: Slot[] }> {
  const { ident, version, slotIndex, slotCount, authDelay, birth } = card.status;
  const current = card.currentSlot;
  if (current.state !== 'sealed') await askUrlAboutTampering(context, card);
  const slots = await readSlots(context, card);
  const proven = current.state === 'sealed' ? await proveSealedSlot(context, card) : undefined;
  const isInDoubt = proven?.doubt !== undefined && !context.allowUnsafeCard;
  const address = current.state === 'sealed' && !isInDoubt ? addressIfSafe(context, card, current) : undefined;
  const status: SatscardStatus = {
    ident,
    product: 'SATSCARD',
    version,
    genuine: true,
    customRoot: context.customRoot,
    slot: slotIndex + 1,
    slots: slotCount,
    sealed: current.state === 'sealed',
    ...(address && proven && { address, chainCode: proven.chainCode }),
    states: slots.map(({ state }) => state),
    selfUnsealed: slots.flatMap((slot) => (slot.state === 'unsealed' && slot.tampered ? [slot.index + 1] : [])),
    authDelay,
    birth,
    reader: card.place,
    record: recordOf(context, ident),
    warnings: [
      ...cardWarnings(context, ident),
      ...(proven?.doubt
        ? [isInDoubt ? `${proven.doubt} ${context.wording({ code: 'show-doubted-slot' })}` : proven.doubt]
        : []),
      ...unsealedSlotWarnings(slots),
      ...(address ? sealedSlotWarnings(card) : []),
    ],
  };
  return { status, slots };
}

/** `dump` may need the PIN to say that a slot unsealed itself. The tap URL tells anyone, about the last slot in use. */
async function askUrlAboutTampering(context: Context, card: Satscard): Promise<void> {
  const { index, state } = card.currentSlot;
  const lastUsed = state === 'unused' ? index - 1 : index;
  if (lastUsed < 0) return;
  const url = await card.tapUrl().catch((error: unknown) => {
    if (!(error instanceof CardRefusal)) throw error;
  });
  if (url?.state !== 'tampered') return;
  const slot = await card.slot(lastUsed);
  // A card that doubts its own state falls back on its first slot.
  if (url.slot === lastUsed && slot.state === 'unsealed') rememberSlots(context, card, [{ ...slot, tampered: true }]);
  else noteFacts(context, card.ident, { tampered: true });
}
