import { TapstackError } from '../../base/errors.js';
import { formatPath, type Path, samePath } from '../../bitcoin/path.js';
import type { Review } from '../../bitcoin/review/review.js';
import { evidenceOf, reviewForCard, throwIfRefused } from '../../bitcoin/review/review-psbt.js';
import { hasOtherSigners } from '../../bitcoin/review/terms.js';
import { Card, storedPathOf } from '../../card/card.js';
import { PinSession } from '../contact/pin-session.js';
import { type AnyCard, openContact, tapsignerKind } from '../contact/with-card.js';
import { LiftedWhileTyping, type Pin, PinEntry } from '../contact/with-pins.js';
import type { Context } from '../context.js';
import type { Job, Warned } from '../job.js';
import { givenChainCodeOf } from '../state/chain-code-check.js';
import { faultsOf, faultWarnings } from '../state/record.js';
import { rememberedKeys } from '../state/remembered-cards.js';
import { eitherKind, mayBeForSatscard, reviewWithSatscard } from './either-card.js';

/** A review whose `needsCard` is set, and the PIN with which to read the keys. A SATSCARD needs none. */
export type CheckRequest = Job & { readonly review: Review; readonly pin: Pin };

/** The review to show in place of the first, and the card that it is for. */
export type CheckedReview = Warned & { readonly ident: string; readonly review: Review };

/** Reads the keys that a review lacks from the card, and reviews the same PSBT again. It signs nothing. */
export async function checkReview(context: Context, request: CheckRequest): Promise<CheckedReview> {
  const earlier = request.review;
  const entry = new PinEntry(context, request);
  for (;;) {
    const ident = entry.identFor(request.ident);
    const kind = mayBeForSatscard(earlier) ? eitherKind(context, ident) : tapsignerKind;
    const contact = await openContact<AnyCard>(context, { ...request, ident }, kind);
    const { card } = contact;
    let session: PinSession | undefined;
    try {
      if (!(card instanceof Card)) {
        const review = await reviewWithSatscard(context, card, earlier);
        return { ident: card.ident, review, warnings: faultWarnings(context, card.ident) };
      }
      storedPathOf(card);
      refuseUnrelatedCard(context, earlier, card);
      const { pin } = await entry.pinsFor(contact, request);
      session = new PinSession(context, request, { card, pin, contact });
      const review = await reviewWithCard(context, session, earlier, request);
      return { ident: card.ident, review, warnings: await session.finish() };
    } catch (error) {
      if (!(error instanceof LiftedWhileTyping)) throw session ? await session.abandon(error) : error;
    } finally {
      await contact.close();
    }
  }
}

/** Fails with `wrong-card` if a card's fingerprint is known, and is not the one that was asked for. */
export function refuseOtherFingerprint(
  ident: string,
  found: string | null | undefined,
  wanted: string | undefined,
): void {
  if (!wanted || !found || found === wanted) return;
  const message = `${ident} has the fingerprint ${found}, not ${wanted}.`;
  throw new TapstackError('wrong-card', message, "Lay the wallet's own card on the reader.");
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
  if (meant && !hasOtherSigners(review)) {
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
  const namesNothing = !evidenceOf(review).inputs.some(({ keys }) => keys.length > 0);
  if (!namesNothing || accounts.some(({ path }) => samePath(path, session.originalPath))) return review;
  return completed(await reviewWith([session.originalPath]));
}
