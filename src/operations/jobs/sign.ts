import type { Review } from '../../bitcoin/review/review.js';
import type { Pin } from '../contact/with-pins.js';
import type { Context } from '../context.js';
import type { Job, Progress } from '../job.js';
import { type Signed, SigningFlow, type SigningOptions, type SignRequest } from '../signing/signing-flow.js';
import { CardSitting, type Signer, type Turn } from '../signing/sitting.js';
import type { QrContent } from './qr-codes.js';

// The library's three ways into the signing flow.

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

/** The signing of one reviewed transaction by card after card. It holds no PIN and no card. */
export type Sitting = {
  /** Your cards in the transaction, and then its cosigners. */
  readonly signers: readonly Signer[];
  /** The idents of the remembered cards that may sign next. It is empty once the transaction is complete. */
  readonly next: readonly string[];
  /** Has one more card sign, and gives the PSBT with every signature so far. After a failure, call it again. */
  signNext(turn: Turn): Promise<Signed>;
};

/** What {@link signUnattended} takes. */
export type UnattendedRequest = Omit<SignRequest, 'confirm'> & { readonly review: Review };

/** Prepares to sign exactly what a review shows. Fails with `refused` if it has a refusal, or still `needsCard`. */
export function startSigning(context: Context, review: Review, options: SigningOptions = {}): Signing {
  const flow = new SigningFlow(context, review);
  flow.accept(options);
  return {
    review,
    ident: flow.ident,
    get progress(): Progress {
      return flow.progress;
    },
    run: (job) => flow.sign({ ...job, allowHighFee: options.allowHighFee, finalize: options.finalize }),
  };
}

/** Prepares to sign what a review shows with any of the cards that can, one after another. */
export function startSitting(context: Context, review: Review, options: SigningOptions = {}): Sitting {
  const sitting = new CardSitting(context, review);
  sitting.agree(review);
  return {
    get signers(): readonly Signer[] {
      return sitting.signers;
    },
    get next(): readonly string[] {
      return sitting.next;
    },
    signNext: (turn) => sitting.signNext({ ...turn, allowHighFee: options.allowHighFee, finalize: options.finalize }),
  };
}

/**
 * Signs in one tap, for a script. The PSBT is reviewed again for whichever card is tapped, with any keys that were not
 * remembered, and that review's refusals hold. Nobody sees it first: to ask a person, use `startSigning`.
 */
export function signUnattended(context: Context, request: UnattendedRequest): Promise<Signed> {
  return new SigningFlow(context, request.review).sign(request);
}

/** What a phone wallet wants back: a final transaction to broadcast, and otherwise the PSBT. */
export function qrContentOf({ review, hex, psbt }: Pick<Signed, 'review' | 'hex' | 'psbt'>): QrContent {
  return hex === undefined || review.proof ? { kind: 'psbt', text: psbt } : { kind: 'transaction', text: hex };
}
