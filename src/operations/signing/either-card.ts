// Signing is the one job that takes a TAPSIGNER or a SATSCARD, whichever the transaction spends from.
import { toHex } from '../../base/bytes.js';
import { TapstackError } from '../../base/errors.js';
import { plainText } from '../../base/plain-text.js';
import { hash160 } from '../../bitcoin/hashes.js';
import type { Review } from '../../bitcoin/review/review.js';
import { evidenceOf, reviewForSatscard } from '../../bitcoin/review/review-psbt.js';
import type { SatscardSlots } from '../../bitcoin/review/slots.js';
import { witnessProgramOf } from '../../bitcoin/script.js';
import { commonStatusFrom, isSatscard } from '../../card/card-status.js';
import type { Satscard } from '../../card/satscard.js';
import type { SelectedCard } from '../../card/session.js';
import { type AnyCard, anyKind, type CardKind, satscardKind, withCard } from '../contact/with-card.js';
import { type Context, identMatches } from '../context.js';
import type { Job } from '../job.js';
import { filesOf } from '../state/files.js';

/** Takes either product. If another card is named, a SATSCARD is as foreign as it is to every TAPSIGNER's job. */
export function eitherKind(context: Context, named: string | undefined): CardKind<AnyCard> {
  return {
    onlySatscard: false,
    async verify(selected: SelectedCard): Promise<AnyCard> {
      const { ident } = commonStatusFrom(selected.reply);
      const isWanted = (named === undefined || named === ident) && identMatches(ident, context.card);
      if (isWanted || !isSatscard(selected.reply)) return anyKind.verify(selected);
      const message = plainText(`This is a SATSCARD (${ident}), and not the card ${named ?? context.card}.`);
      throw new TapstackError('foreign-card', message, 'No PIN was sent to it. Lay the right card on the reader.');
    },
  };
}

/** The unsealed slots that have been seen here. */
export function rememberedSlots(context: Context): SatscardSlots[] {
  return Object.entries(filesOf(context).satscards.read()).map(([ident, { unsealed }]) => ({ ident, slots: unsealed }));
}

/** Whether an input is left that no known TAPSIGNER accounts for, and that has the only script which a slot has. */
export function mayBeForSatscard(review: Review): boolean {
  return evidenceOf(review).inputs.some(
    ({ source, coin, keys, shown }) =>
      !source.final &&
      keys.length === 0 &&
      !shown.unchecked &&
      coin &&
      witnessProgramOf(coin.script)?.program.length === 20,
  );
}

/** The review for the SATSCARD in hand, which needs no PIN. It turns down a card that has no part in it. */
export async function reviewWithSatscard(context: Context, card: Satscard, earlier: Review): Promise<Review> {
  const { readSlots } = await import('../satscard/slots.js');
  const slots = (await readSlots(context, card)).flatMap((slot) => {
    if (slot.state === 'unused') return [];
    const sealed = slot.state === 'sealed';
    return [{ index: slot.index, keyHash: toHex(sealed ? hash160(slot.publicKey) : slot.keyHash), sealed }];
  });
  const review = reviewForSatscard(earlier, { ident: card.ident, slots });
  if (evidenceOf(review).inputs.some(({ slot }) => slot)) return review;
  throw new TapstackError(
    'foreign-card',
    `This is a SATSCARD (${card.ident}), and the transaction spends none of its slots.`,
    'No PIN was sent to it. Lay the card that holds the coins on the reader.',
  );
}

/**
 * A wallet that watches one address names no key, so only the card can tell that the coins are its own. For a review
 * that found nothing to sign, this asks a SATSCARD that is already on the reader. Without one, the review stands.
 */
export async function reviewWithSatscardOnReader(context: Context, review: Review, { signal }: Job): Promise<Review> {
  if (!review.refusals.some(({ code }) => code === 'nothing-to-sign') || !mayBeForSatscard(review)) return review;
  try {
    return await withCard({ ...context, waitMs: 0 }, { signal }, satscardKind, (card) =>
      reviewWithSatscard(context, card, review),
    );
  } catch (error) {
    if (error instanceof TapstackError && error.code !== 'cancelled' && error.code !== 'not-genuine') return review;
    throw error;
  }
}
