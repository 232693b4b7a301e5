// Signing is the one job that takes a TAPSIGNER or a SATSCARD, whichever the transaction spends from.
import { toHex } from '../../base/bytes.js';
import { TapstackError } from '../../base/errors.js';
import { plainText } from '../../base/plain-text.js';
import { hash160 } from '../../bitcoin/hashes.js';
import type { Review } from '../../bitcoin/review/review.js';
import { evidenceOf, reviewForSatscard } from '../../bitcoin/review/review-psbt.js';
import type { SatscardSlots } from '../../bitcoin/review/slots.js';
import { witnessProgramOf } from '../../bitcoin/script.js';
import { Card } from '../../card/card.js';
import { commonStatusFrom, isSatscard } from '../../card/card-status.js';
import type { Satscard } from '../../card/satscard.js';
import { pinSessionWork, type SessionWork } from '../contact/pin-session.js';
import { type AnyCard, anyKind, type CardKind, satscardKind, tapsignerKind, withCardOf } from '../contact/with-card.js';
import { boundIdent, type Pin, type PinWork, withPinsOf } from '../contact/with-pins.js';
import { type Context, identMatches } from '../context.js';
import type { Job, Warned } from '../job.js';
import { filesOf } from '../state/files.js';

/** What to do with each product. A product that is left out is refused with `foreign-card`. */
export type EitherWork<T> = {
  readonly tapsigner?: SessionWork<T> | undefined;
  readonly satscard?: PinWork<T & Warned, Satscard> | undefined;
};

/** Runs the work for whichever card is tapped. */
export function withEitherCard<T extends object>(
  context: Context,
  job: Job & { readonly pin: Pin },
  { tapsigner, satscard }: EitherWork<T>,
): Promise<T & Warned> {
  const session = tapsigner && pinSessionWork(context, job, tapsigner);
  const kind: CardKind<AnyCard> = !satscard ? tapsignerKind : session ? eitherKind(context, job) : satscardKind;
  const workFor = (card: AnyCard): PinWork<T & Warned, AnyCard> =>
    (card instanceof Card ? session : satscard) as PinWork<T & Warned, AnyCard>;
  return withPinsOf(kind, context, job, {
    check: (card) => workFor(card).check?.(card),
    withoutPin: async (card) => workFor(card).withoutPin?.(card),
    work: (card, pins, contact) => workFor(card).work(card, pins, contact),
  });
}

/** Takes either product. If another card is named, a SATSCARD is as foreign as it is to every TAPSIGNER's job. */
function eitherKind(context: Context, job: Job & { readonly pin: Pin }): CardKind<AnyCard> {
  const bound = boundIdent(job);
  return async (selected) => {
    const { ident } = commonStatusFrom(selected.reply);
    const isWanted = (bound === undefined || bound === ident) && identMatches(ident, context.card);
    if (isWanted || !isSatscard(selected.reply)) return anyKind(selected);
    const message = plainText(`This is a SATSCARD (${ident}), and not the card ${bound ?? context.card}.`);
    throw new TapstackError('foreign-card', message, 'No PIN was sent to it. Lay the right card on the reader.');
  };
}

/** The unsealed slots that have been seen here. */
export function rememberedSlots(context: Context): SatscardSlots[] {
  return Object.entries(filesOf(context).satscards.read()).map(([ident, { unsealed }]) => ({ ident, slots: unsealed }));
}

/** Whether an input is left that no known TAPSIGNER accounts for, and that has the only script which a slot has. */
export function mayBeForSatscard(review: Review): boolean {
  return evidenceOf(review).inputs.some(
    ({ source, coin, keys, unchecked }) =>
      !source.final && keys.length === 0 && !unchecked && coin && witnessProgramOf(coin.script)?.program.length === 20,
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
    return await withCardOf(satscardKind, { ...context, waitMs: 0 }, { signal }, (card) =>
      reviewWithSatscard(context, card, review),
    );
  } catch (error) {
    if (error instanceof TapstackError && error.code !== 'cancelled' && error.code !== 'not-genuine') return review;
    throw error;
  }
}
