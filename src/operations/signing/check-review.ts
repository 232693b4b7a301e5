import { TapstackError } from '../../base/errors.js';
import { formatPath, type Path, samePath } from '../../bitcoin/path.js';
import type { Review } from '../../bitcoin/review/review.js';
import { evidenceOf, reviewForCard, throwIfRefused } from '../../bitcoin/review/review-psbt.js';
import type { Card } from '../../card/card.js';
import type { Satscard } from '../../card/satscard.js';
import type { PinSession } from '../contact/pin-session.js';
import { type Pin, storedPathOf } from '../contact/with-pins.js';
import type { Context } from '../context.js';
import type { Job, Warned } from '../job.js';
import { givenChainCodeOf } from '../state/chain-code-check.js';
import { faultsOf, faultWarnings } from '../state/record.js';
import { rememberedKeys } from '../state/remembered-cards.js';
import { mayBeForSatscard, reviewWithSatscard, withEitherCard } from './either-card.js';

/** A review whose `needsCard` is set, and the PIN with which to read the keys. A SATSCARD needs none. */
export type CheckRequest = Job & { readonly review: Review; readonly pin: Pin };

/** The review to show in place of the first, and the card that it is for. */
export type CheckedReview = Warned & { readonly ident: string; readonly review: Review };

/** Reads the keys that a review lacks from the card, and reviews the same PSBT again. It signs nothing. */
export function checkReview(context: Context, request: CheckRequest): Promise<CheckedReview> {
  const { review } = request;
  return withEitherCard(context, request, {
    tapsigner: {
      check: (card) => refuseUnrelatedCard(context, review, card),
      work: async (session) => ({
        ident: session.card.ident,
        review: await reviewWithCard(context, session, review, request),
      }),
    },
    satscard: mayBeForSatscard(review) ? { withoutPin: checkSlots, work: checkSlots } : undefined,
  });

  async function checkSlots(card: Satscard): Promise<CheckedReview> {
    const checked = await reviewWithSatscard(context, card, review);
    return { ident: card.ident, review: checked, warnings: faultWarnings(context, card.ident) };
  }
}

/** Turns down a card that plainly has no part in the transaction, before it is sent a PIN that may be another's. */
export function refuseUnrelatedCard(context: Context, review: Review, card: Card): void {
  const known = rememberedKeys(context);
  const tapped = known.find(({ ident }) => ident === card.ident);
  if (tapped && tapped.fingerprint === review.fingerprint) return;
  if (tapped?.accounts.some(({ path }) => samePath(path, storedPathOf(card)))) {
    throwIfRefused(reviewForCard(review, tapped), { allowHighFee: true });
  }
  const meant = known.find(({ fingerprint }) => fingerprint === review.fingerprint);
  const hasOtherSigners = evidenceOf(review).inputs.some(
    ({ spend, shown }) => spend?.form !== 'single' || !(shown.ours || shown.unchecked),
  );
  if (meant && !hasOtherSigners) {
    const message = `No input is this card's: the transaction is for ${meant.ident}, and this is ${card.ident}.`;
    throw new TapstackError('wrong-card', message, 'No PIN was sent to it. Lay the right card on the reader.');
  }
}

/** The review for the card in hand. No `sign` is sent, not even as a test, since the review may yet refuse. */
export async function reviewWithCard(
  context: Context,
  session: PinSession,
  earlier: Review,
  job: Job,
): Promise<Review> {
  const { ident } = session.card;
  // An interrupted set-up may have left this check open, and the review must warn if the card fails it.
  if (givenChainCodeOf(context, ident)) await session.masterKey();
  const known = rememberedKeys(context).find((card) => card.ident === ident);
  const fingerprint = known?.fingerprint ?? (await session.fingerprint());
  let accounts = known?.accounts ?? [];
  async function reviewWith(paths: readonly Path[]): Promise<Review> {
    for (const path of paths.toSorted((a, b) => Number(session.holds(b)) - Number(session.holds(a)))) {
      job.messages?.setMessage(`Reading the key at ${formatPath(path)}.`);
      accounts = [...accounts, { fingerprint, path, ...(await session.unprovenKey(path)) }];
    }
    return reviewForCard(earlier, { ident, fingerprint, accounts, faults: faultsOf(context, ident) });
  }

  const completed = (review: Review): Review | Promise<Review> =>
    review.needsCard ? reviewWith(evidenceOf(review).uncheckedAccounts) : review;

  const review = await completed(await reviewWith([]));
  // A wallet that was given a bare xpub knows neither the master fingerprint nor the path, so the card's own is tried.
  const namesNothing = !review.inputs.some(({ ours }) => ours);
  if (!namesNothing || accounts.some(({ path }) => samePath(path, session.originalPath))) return review;
  return completed(await reviewWith([session.originalPath]));
}
