import { TapstackError } from '../base/errors.js';
import { finalizePsbt } from '../bitcoin/psbt/finalize-psbt.js';
import type { Review } from '../bitcoin/review/review.js';
import { evidenceOf, throwIfRefused } from '../bitcoin/review/review-psbt.js';
import { refuseUnrelatedCard, reviewDuring } from './check-review.js';
import type { Context } from './context.js';
import { rememberedKeys } from './inspect.js';
import type { Job } from './job.js';
import type { Pin } from './pin.js';
import type { Signed } from './sign.js';
import { SignatureRun, type SigningOptions } from './signature-run.js';
import { visitCard } from './visit.js';

/** What {@link signUnattended} takes. */
export type UnattendedRequest = Job &
  SigningOptions & {
    readonly review: Review;
    readonly pin: Pin;
    /** Only the card with this master fingerprint, in lower-case hex. */
    readonly fingerprint?: string;
  };

/**
 * Signs in one tap, for a script. The PSBT is reviewed again for whichever card is tapped, with any keys that were not
 * remembered, and that review's refusals hold. Nobody sees it first: to ask a person, use `startSigning`.
 */
export async function signUnattended(context: Context, request: UnattendedRequest): Promise<Signed> {
  const { review: first, fingerprint } = request;
  throwIfRefused(first, request);
  if (isComplete(first)) return new SignatureRun(context, first, request).result([]);
  const known = rememberedKeys(context);
  const refuseAnother = (ident: string, found: string | null | undefined): void => {
    if (!fingerprint || !found || found === fingerprint) return;
    const message = `${ident} has the fingerprint ${found}, not ${fingerprint}.`;
    throw new TapstackError('wrong-card', message, "Lay the wallet's own card on the reader.");
  };
  const { run, warnings } = await visitCard(
    context,
    { ...request, ident: known.find((card) => card.fingerprint === fingerprint)?.ident ?? request.ident },
    async (visit) => {
      const isWhole = !first.needsCard && visit.card.ident === evidenceOf(first).card?.ident;
      const review = isWhole ? first : await reviewDuring(context, visit, first, request);
      refuseAnother(visit.card.ident, review.fingerprint);
      const run = new SignatureRun(context, review, request);
      await run.carryOn(visit, request);
      return { run };
    },
    (card) => {
      refuseAnother(card.ident, known.find(({ ident }) => ident === card.ident)?.fingerprint);
      refuseUnrelatedCard(context, first, card);
    },
  );
  return run.result(warnings);
}

/** Whether the PSBT came with every signature that it needs. */
export function isComplete(review: Review): boolean {
  return !review.needsCard && finalizePsbt(evidenceOf(review).psbt) !== undefined;
}
