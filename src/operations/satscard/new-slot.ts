import { AdvisedError } from '../../base/advice.js';
import { fromHex, systemRandom, toHex } from '../../base/bytes.js';
import { TapstackError } from '../../base/errors.js';
import { badReply, CardRefusal } from '../../card/card-errors.js';
import type { Satscard } from '../../card/satscard.js';
import { refuseUnsafeCard } from '../accounts/release.js';
import { satscardKind } from '../contact/with-card.js';
import { type Pin, withPins } from '../contact/with-pins.js';
import type { Context } from '../context.js';
import { type Job, type Warned, warningsOf, withWarnings } from '../job.js';
import { parseChainCode } from '../jobs/setup-plan.js';
import { filesOf } from '../state/files.js';
import { noteFacts } from '../state/record.js';
import { printedCodeWarning, proveSealedSlot, releaseAddress, sealedSlotWarnings } from './slots.js';

/** What {@link setUpSlot} takes. */
export type NewSlotRequest = Job & {
  readonly pin: Pin;
  /** Your share of the slot's key, as 64 hex digits. Default: random. */
  readonly chainCode?: string | undefined;
};

/** A slot that has just been sealed. */
export type NewSlot = Warned & {
  readonly ident: string;
  /** From 1. */
  readonly slot: number;
  readonly address: string;
  /** In hex. The address was shown to follow from it. */
  readonly chainCode: string;
};

/**
 * Gives a SATSCARD's next slot a key, and checks that the card used our chain code. After any interruption, the same
 * call finishes with the same slot. Fails with `refused` while a slot is sealed, and when the card is used up.
 */
export async function setUpSlot(context: Context, request: NewSlotRequest): Promise<NewSlot> {
  const chosen = request.chainCode === undefined ? undefined : parseChainCode(request.chainCode);
  const { satscards } = filesOf(context);

  return withPins(context, request, satscardKind, {
    async withoutPin(card) {
      refuseUnsafeCard(context, card);
      const { sealing } = satscards.of(card.ident);
      const { index, state } = card.currentSlot;
      if (state === 'unused') return undefined;
      if (state === 'unsealed' || sealing?.index !== index) throw noFreeSlot(card);
      if (chosen && chosen !== sealing.chainCode) {
        const message = `Slot ${index + 1} has already been given its key, with another chain code.`;
        throw new TapstackError('refused', message, 'Finish with the first chain code, or with none.');
      }
      return finish(context, card, sealing.chainCode);
    },
    async work(card, { pin }) {
      const { index, state } = card.currentSlot;
      if (state !== 'unused') throw noFreeSlot(card);
      const sealing = { index, chainCode: chosen ?? toHex(systemRandom(32)), acknowledged: false };
      // Written first, and the job stops if it cannot be: an interruption must not leave a key that nobody can check.
      satscards.note(card.ident, { sealing, unsealing: undefined });
      request.messages?.setMessage(`Setting up slot ${index + 1}.`);
      try {
        await card.pickKey(pin, fromHex(sealing.chainCode));
      } catch (error) {
        if (error instanceof CardRefusal) warningsOf(() => satscards.note(card.ident, { sealing: undefined }));
        throw error;
      }
      warningsOf(() => satscards.note(card.ident, { sealing: { ...sealing, acknowledged: true } }));
      request.messages?.setMessage('Checking that the card used the chain code.');
      await card.refresh();
      if (card.currentSlot.index !== index) throw badReply('new', 'was not followed by a sealed slot');
      return finish(context, card, sealing.chainCode);
    },
  });
}

async function finish(context: Context, card: Satscard, given: string): Promise<NewSlot> {
  const { ident } = card;
  const { chainCode, doubt } = await proveSealedSlot(context, card);
  if (doubt) throw new AdvisedError('bad-reply', doubt, 'Send it no coins.', { code: 'show-doubted-slot' });
  if (chainCode !== given) {
    const fix = 'Its key may be known to someone else. Do not send coins to this card.';
    throw new TapstackError('bad-reply', 'The card did not use the chain code that it was given.', fix);
  }
  noteFacts(context, ident, { chainCode: 'checked' });
  const slot = card.sealedSlot;
  const released = releaseAddress(context, card, slot);
  warningsOf(() => filesOf(context).satscards.note(ident, { sealing: undefined }));
  const warnings = [...(slot.index > 0 ? [printedCodeWarning] : []), ...sealedSlotWarnings(card)];
  return withWarnings(
    { ident, slot: slot.index + 1, address: released.address, chainCode, warnings },
    released.warnings,
  );
}

function noFreeSlot({ currentSlot: { index, state }, status }: Satscard): TapstackError {
  if (state !== 'sealed') {
    return new TapstackError(
      'refused',
      `All ${status.slotCount} slots are unsealed, so this card is used up.`,
      'Use a new card.',
    );
  }
  return new AdvisedError('refused', `Slot ${index + 1} is still sealed, and a card has one sealed slot at a time.`, {
    code: 'unseal-for-new-slot',
  });
}
