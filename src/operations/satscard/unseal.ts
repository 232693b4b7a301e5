import { AdvisedError } from '../../base/advice.js';
import { TapstackError } from '../../base/errors.js';
import { CardRefusal } from '../../card/card-errors.js';
import type { Satscard, SealedSlot, UnsealedSlot } from '../../card/satscard.js';
import { cardWarnings } from '../accounts/release.js';
import { satscardKind } from '../contact/with-card.js';
import { type Pin, withPins } from '../contact/with-pins.js';
import type { Context } from '../context.js';
import { type Job, type Warned, warningsOf } from '../job.js';
import { filesOf } from '../state/files.js';
import { addressIfSafe, rememberSlots, slotIndexOf, unsealedSlotWarnings } from './slots.js';

/** A slot that is about to be unsealed, or has been. */
export type SlotToUnseal = {
  readonly ident: string;
  /** From 1. */
  readonly slot: number;
  /** `null` if the card is not safe. It can be unsealed all the same, so that coins can leave. */
  readonly address: string | null;
};

/** What {@link unsealSlot} takes. */
export type UnsealRequest = Job & {
  readonly pin: Pin;
  /** Only this slot, from 1. If it is already unsealed, the job is done. Default: the sealed one. */
  readonly slot?: number | undefined;
  /** Asks the user before the PIN is, and throws unless they agree. Without it, nobody is asked. */
  readonly confirm?: ((slot: SlotToUnseal) => Promise<void>) | undefined;
};

/** An unsealed slot. It holds no key. */
export type Unsealed = SlotToUnseal &
  Warned & {
    /** Whether the card now has an unused slot to set up, and no sealed one. */
    readonly canSetUpNext: boolean;
  };

/**
 * Unseals a SATSCARD's sealed slot for good, so that its coins can be spent. It does not set up the next slot.
 * After any interruption, the same call finishes with the same slot, and never opens a further one.
 */
export async function unsealSlot(context: Context, request: UnsealRequest): Promise<Unsealed> {
  const { satscards } = filesOf(context);
  // Once it is set, no other slot is touched, even if the card changes while the user is being asked.
  let index = request.slot === undefined ? undefined : slotIndexOf(request.slot);
  let isAgreed = false;

  const describe = (card: Satscard, slot: SealedSlot | UnsealedSlot): SlotToUnseal => ({
    ident: card.ident,
    slot: slot.index + 1,
    address: addressIfSafe(context, card, slot) ?? null,
  });
  const finish = (card: Satscard, slot: UnsealedSlot): Unsealed => {
    const warnings = unsealedSlotWarnings(rememberSlots(context, card, [slot]));
    warningsOf(() => satscards.note(card.ident, { unsealing: undefined }));
    const { index: next, state } = card.currentSlot;
    if (state === 'sealed')
      warnings.push(`Slot ${slot.index + 1} was already unsealed. Slot ${next + 1} is still sealed.`);
    return {
      ...describe(card, slot),
      canSetUpNext: state === 'unused',
      warnings: [...cardWarnings(context, card.ident), ...warnings],
    };
  };
  const chosenSlot = async (card: Satscard): Promise<SealedSlot | UnsealedSlot> => {
    index ??= satscards.of(card.ident).unsealing ?? sealedIndexOf(card);
    const slot = await card.slot(index);
    if (slot.state !== 'unused') return slot;
    throw new TapstackError('refused', `Slot ${index + 1} is unused, so there is nothing to unseal.`);
  };

  return withPins(context, request, satscardKind, {
    async withoutPin(card) {
      const slot = await chosenSlot(card);
      if (slot.state === 'unsealed') return finish(card, slot);
      if (!isAgreed) await request.confirm?.(describe(card, slot));
      isAgreed = true;
      return undefined;
    },
    async work(card, { pin }) {
      const slot = await chosenSlot(card);
      if (slot.state === 'sealed') {
        // A disk that cannot be written must not keep coins locked in.
        warningsOf(() => satscards.note(card.ident, { unsealing: slot.index }));
        request.messages?.setMessage(`Unsealing slot ${slot.index + 1}.`);
      }
      return finish(card, slot.state === 'sealed' ? await unseal(card, pin) : slot);
    },
  });

  async function unseal(card: Satscard, pin: string): Promise<UnsealedSlot> {
    try {
      return await card.unseal(pin);
    } catch (error) {
      if (error instanceof CardRefusal) warningsOf(() => satscards.note(card.ident, { unsealing: undefined }));
      throw error;
    }
  }
}

function sealedIndexOf({ currentSlot: { index, state } }: Satscard): number {
  if (state === 'sealed') return index;
  const last = state === 'unused' ? index : index + 1;
  if (last === 0) throw new TapstackError('refused', 'This card has never had a slot set up, so it holds no coins.');
  throw new AdvisedError('refused', `No slot is sealed. Slot ${last} is already unsealed.`, {
    code: 'spend-slot',
    slot: last,
  });
}
