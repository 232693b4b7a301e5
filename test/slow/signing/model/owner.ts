// The owner's side: the steps of `tapstack/card` that a program takes to review a PSBT and to sign it.
import { checkReview, inspectPsbt, type Review, startSigning, TapstackError } from 'tapstack/card';
import type { Card } from './world.js';

/** The review that the owner sees with this card in hand. */
export async function reviewWith(card: Card, psbt: Uint8Array): Promise<Review> {
  const review = inspectPsbt(card.context, psbt);
  if (isRefused(review)) return review;
  if (!review.needsCard && startSigning(card.context, review, { allowHighFee: true }).ident === card.ident)
    return review;
  return (await checkReview(card.context, { review, pin: () => card.pin })).review;
}

/**
 * An owner who signs whatever tapstack lets through, past every warning and even a high fee. The result is the review
 * and the signed PSBT, or else the code of the refusal.
 */
export async function signAnything(card: Card, psbt: Uint8Array) {
  try {
    const review = await reviewWith(card, psbt);
    if (isRefused(review)) return { refusal: review.refusals[0].code };
    const signed = await startSigning(card.context, review, { allowHighFee: true }).run({ pin: () => card.pin });
    return { review, signedPsbt: signed.psbt };
  } catch (error) {
    if (error instanceof TapstackError && ['refused', 'wrong-card', 'foreign-card'].includes(error.code))
      return { refusal: error.code };
    throw error;
  }
}

/** The most that a review says that the owner can lose. A review with no second figure says it with the first. */
export function mostShownBy({ spentSats, spentAtMostSats = spentSats }: Review): number {
  return spentAtMostSats ?? Number.POSITIVE_INFINITY;
}

function isRefused({ refusals }: Review): boolean {
  return refusals.some(({ code }) => code !== 'high-fee');
}
