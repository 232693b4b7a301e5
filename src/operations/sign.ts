import { TapstackError } from '../base/errors.js';
import { finalizePsbt } from '../bitcoin/psbt/finalize-psbt.js';
import type { Review } from '../bitcoin/review/review.js';
import { evidenceOf, throwIfRefused } from '../bitcoin/review/review-psbt.js';
import { type SignedPsbt, signedPsbt } from '../bitcoin/review/signing-plan.js';
import { refuseUnrelatedCard, reviewDuring } from './check-review.js';
import type { Context } from './context.js';
import { rememberedKeys } from './inspect.js';
import type { Job, Progress, Warned } from './job.js';
import type { Pin } from './pin.js';
import { SignatureRun, type SigningOptions } from './signature-run.js';
import { visitCard } from './visit.js';

/** A signed PSBT. Its warnings are about the signing; those about the transaction are in `review`. */
export type Signed = SignedPsbt & Warned & { readonly review: Review };

/** The signing of one reviewed transaction. It holds no PIN and no card, so it can be kept between taps. */
export type Signing = {
  readonly review: Review;
  /** The card that must sign, if it is remembered or has been tapped. */
  readonly ident: string | undefined;
  /** Signatures made, and needed. */
  readonly progress: Progress;
  /** Signs what is left. If it fails, because the card was lifted or otherwise, call it again to carry on. */
  run(job: Job & { readonly pin: Pin }): Promise<Signed>;
};

/** Prepares to sign exactly what a review shows. Fails with `refused` if it has a refusal, or still `needsCard`. */
export function startSigning(context: Context, review: Review, options: SigningOptions = {}): Signing {
  const run = new SignatureRun(context, review, options);
  let ident = rememberedKeys(context).find(({ fingerprint }) => fingerprint === review.fingerprint)?.ident;
  return {
    review,
    get ident(): string | undefined {
      return ident;
    },
    get progress(): Progress {
      return run.progress;
    },
    async run(job: Job & { readonly pin: Pin }): Promise<Signed> {
      if (!run.needsCard) return signed(review, run.result(), [], options);
      const { warnings } = await visitCard(context, { ...job, ident: ident ?? job.ident }, async (visit) => {
        if (ident === undefined && (await visit.fingerprint()) !== review.fingerprint) {
          throw new TapstackError('wrong-card', `${visit.card.ident} is not the card that the review was made for.`);
        }
        ident = visit.card.ident;
        await run.carryOn(visit, job);
        return {};
      });
      return signed(review, run.result(), warnings, options);
    },
  };
}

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
 * remembered, and that review's refusals hold. Nobody sees it first: to ask a person, use {@link startSigning}.
 */
export async function signUnattended(context: Context, request: UnattendedRequest): Promise<Signed> {
  const { review: first } = request;
  throwIfRefused(first, request);
  if (!first.needsCard && finalizePsbt(evidenceOf(first).psbt)) {
    return signed(first, signedPsbt(first, [], request), [], request);
  }
  const known = rememberedKeys(context);
  const identOf = (wanted: unknown): string | undefined =>
    known.find(({ fingerprint }) => fingerprint === wanted)?.ident;
  const { review, run, warnings } = await visitCard(
    context,
    { ...request, ident: identOf(request.fingerprint) ?? request.ident },
    async (visit) => {
      const isWhole = !first.needsCard && visit.card.ident === identOf(first.fingerprint);
      const review = isWhole ? first : await reviewDuring(context, visit, first, request);
      if (review.fingerprint !== (request.fingerprint ?? review.fingerprint)) {
        throw new TapstackError(
          'wrong-card',
          `${visit.card.ident} does not have the fingerprint ${request.fingerprint}.`,
        );
      }
      const run = new SignatureRun(context, review, request);
      await run.carryOn(visit, request);
      return { review, run };
    },
    (card) => refuseUnrelatedCard(context, first, card),
  );
  return signed(review, run.result(), warnings, request);
}

function signed(review: Review, psbt: SignedPsbt, warnings: readonly string[], { finalize }: SigningOptions): Signed {
  const notes = [
    ...(psbt.signedInputs === 0 ? ['The card had already signed this transaction.'] : []),
    ...(finalize && !psbt.complete ? ['The transaction needs more signatures, so it is not final yet.'] : []),
  ];
  return { ...psbt, review, warnings: [...warnings, ...notes] };
}
