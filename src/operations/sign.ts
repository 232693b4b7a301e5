import type { Review } from '../bitcoin/review/review.js';
import type { SignedPsbt } from '../bitcoin/review/signing-plan.js';
import type { Context } from './context.js';
import type { Job, Progress, Warned } from './job.js';
import type { Pin } from './pin.js';
import { SignatureRun, type SigningOptions } from './signature-run.js';

/** A signed PSBT. Its warnings are about the signing; those about the transaction are in `review`. */
export type Signed = SignedPsbt & Warned & { readonly review: Review };

/** The signing of one reviewed transaction. It holds no PIN and no card, so it can be kept between taps. */
export type Signing = {
  readonly review: Review;
  /** The card that the review was made for, and that must sign. */
  readonly ident: string | undefined;
  /** Signatures made, and needed. */
  readonly progress: Progress;
  /** Signs what is left. If it fails, because the card was lifted or otherwise, call it again to carry on. */
  run(job: Job & { readonly pin: Pin }): Promise<Signed>;
};

/** Prepares to sign exactly what a review shows. Fails with `refused` if it has a refusal, or still `needsCard`. */
export function startSigning(context: Context, review: Review, options: SigningOptions = {}): Signing {
  return new SignatureRun(context, review, options);
}
