// Which of the owner's cards have signed a transaction, and which may sign next.
import { TapstackError } from '../../base/errors.js';
import { plainText } from '../../base/plain-text.js';
import { sameKey } from '../../bitcoin/account.js';
import type { Review } from '../../bitcoin/review/review.js';
import { evidenceOf, isInVain, reviewForCard } from '../../bitcoin/review/review-psbt.js';
import { cameComplete, signatureRequests, slotSignatureRequests } from '../../bitcoin/review/signing-plan.js';
import { hasOtherSigners } from '../../bitcoin/review/terms.js';
import type { CardChoice } from '../contact/with-card.js';
import type { Context } from '../context.js';
import { rememberedKeys } from '../state/remembered-cards.js';

/** One of the owner's cards in a transaction, with the review that it would sign. */
export type OwnSigner = { readonly ident: string; readonly review: Review; readonly hasSigned: boolean };

/** How far a transaction has come. */
export type Standing = {
  /** The review that stands for the wallet: that of the first card that may sign, and whose keys are known. */
  readonly review: Review;
  readonly cards: readonly OwnSigner[];
  /** The cards that may sign next. There are none once the transaction is complete. */
  readonly next: readonly OwnSigner[];
};

/** The card that a review was made for, if any. */
export function identOfReview(review: Review): string | undefined {
  const { card, satscard } = evidenceOf(review);
  return (card ?? satscard)?.ident;
}

/** Finds the owner's cards in a transaction. Those in `finished` have just signed, whatever can be told of their keys. */
export function standingOf(context: Context, given: Review, finished: ReadonlySet<string>): Standing {
  // A refusal holds for every card, unless it says only that this one has nothing to do.
  if (given.refusals.some(({ code }) => code !== 'high-fee' && code !== 'nothing-to-sign')) {
    return { review: given, cards: [], next: [] };
  }
  const cards = reviewsOfEachCard(context, given).flatMap((review): OwnSigner[] => {
    const ident = identOfReview(review);
    if (ident === undefined || review.refusals.some(({ code }) => code === 'nothing-to-sign')) return [];
    return [{ ident, review, hasSigned: finished.has(ident) || !hasWork(review) }];
  });
  const waiting = cards.filter(({ hasSigned, review }) => !hasSigned && !isInVain(review));
  const next = waiting.length > 0 && cameComplete(given) ? [] : waiting;
  const [first] = [...next.filter(({ review }) => isReady(review)), ...next];
  return { review: first?.review ?? given, cards, next };
}

function reviewsOfEachCard(context: Context, given: Review): Review[] {
  const { card, namedCards } = evidenceOf(given);
  const remembered = rememberedKeys(context).flatMap(({ accounts }) => accounts);
  // A key that was only read is proven when its own card signs, so no other card may sign on the strength of it.
  if (card?.accounts.some((account) => !remembered.some((known) => sameKey(known, account)))) return [given];
  const reviews = namedCards.map((named) => (named === card ? given : reviewForCard(given, named)));
  return reviews.includes(given) ? reviews : [...reviews, given];
}

function isReady({ needsCard, refusals }: Review): boolean {
  return !needsCard && refusals.every(({ code }) => code === 'high-fee');
}

/** A card whose review is refused still counts, so that choosing it shows the cause. */
function hasWork(review: Review): boolean {
  const options = { allowHighFee: true };
  return (
    !isReady(review) || signatureRequests(review, options).length + slotSignatureRequests(review, options).length > 0
  );
}

/** The cards to take for the next turn, or `undefined` if there is no choice to make. */
export function choiceOf(context: Context, { review, cards, next }: Standing): CardChoice | undefined {
  const [first] = next;
  if (!first || evidenceOf(review).satscard || !hasOtherSigners(review)) return undefined;
  const wanted = next.map(({ ident }) => ident);
  return {
    first: first.ident,
    passOver(ident: string): TapstackError | undefined {
      const hasSigned = cards.some((card) => card.ident === ident && card.hasSigned);
      // Only its keys can tell whether a card that is not remembered is a cosigner's.
      const isUnknown = !rememberedKeys(context).some((known) => known.ident === ident);
      if (wanted.includes(ident) || (isUnknown && !hasSigned)) return undefined;
      const message = hasSigned ? `${ident} has signed already.` : `This is ${ident}, not ${wanted.join(' or ')}.`;
      const fix = `No PIN was sent to it. Lay ${hasSigned ? 'another' : 'the right'} card on the reader.`;
      return new TapstackError('wrong-card', plainText(message), fix);
    },
  };
}
