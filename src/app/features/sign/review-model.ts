import { createHash } from 'node:crypto';
import { Observable } from '../../../base/observable.js';
import { MAX_PSBT_BYTES } from '../../../bitcoin/psbt/encoding.js';
import type { Review } from '../../../bitcoin/review/review.js';
import { signatureRequests } from '../../../bitcoin/review/signing-plan.js';
import type { ViewModelScope } from '../../../navigation/index.js';
import { checkReview } from '../../../operations/check-review.js';
import type { Context } from '../../../operations/context.js';
import { inspectPsbt, rememberedKeys } from '../../../operations/inspect.js';
import type { Job } from '../../../operations/job.js';
import type { BoundPin } from '../../../operations/pin.js';
import { samplePsbt } from '../../../operations/sample-psbt.js';
import { type Signing, startSigning } from '../../../operations/sign.js';
import { isComplete } from '../../../operations/sign-unattended.js';
import type { SigningOptions } from '../../../operations/signature-run.js';
import { readUserFile } from '../../../store/read-user-file.js';
import { problemText } from '../../support/problem.js';

type ReviewState = {
  readonly review?: Review;
  /** Tells one state of the review from another, across restarts. */
  readonly digest?: string;
  /** The card that is to sign, once it is known. */
  readonly ident?: string | undefined;
  /** The card that has signed all it can, if that is not enough: the next card is then a cosigner's. */
  readonly signedBy?: string | undefined;
  readonly problem?: string;
};

/** Holds the review that the screen shows, which is the very object that gets signed: the file is read only once. */
export class ReviewModel {
  readonly state = new Observable<ReviewState>({});
  #signing: { readonly options: string; readonly signing: Signing } | undefined;

  /** Without a file it takes the demo card's sample. */
  constructor(context: Context, file: string | undefined, { signal }: ViewModelScope) {
    const reading =
      file === undefined
        ? samplePsbt(context)
        : readUserFile(file, { what: 'a PSBT', maxBytes: MAX_PSBT_BYTES, signal });
    reading
      .then((psbt) => {
        const review = inspectPsbt(context, psbt);
        this.#show(
          review,
          rememberedKeys(context).find(({ fingerprint }) => fingerprint === review.fingerprint)?.ident,
        );
      })
      .catch((error: unknown) => this.state.set({ problem: problemText(error) }));
  }

  /** Reads the keys that the review lacks from the card, and shows the review that they lead to. */
  async check(context: Context, review: Review, job: Job & { readonly pin: BoundPin }): Promise<readonly string[]> {
    const checked = await checkReview(context, { ...job, review });
    this.#show(checked.review, checked.ident);
    return checked.warnings;
  }

  /** The same signing for as long as the options are the same, so that another tap carries on from the last. */
  signing(context: Context, review: Review, options: SigningOptions): Signing {
    if (this.#signing?.signing.review !== review || this.#signing.options !== JSON.stringify(options)) {
      this.#signing = { options: JSON.stringify(options), signing: startSigning(context, review, options) };
    }
    return this.#signing.signing;
  }

  #show(review: Review, ident: string | undefined): void {
    const digest = createHash('sha256').update(JSON.stringify(review)).digest('hex');
    this.state.set(awaitsCosigner(review) ? { review, digest, signedBy: ident } : { review, digest, ident });
  }
}

function awaitsCosigner(review: Review): boolean {
  if (review.needsCard || review.refusals.some(({ code }) => code !== 'high-fee')) return false;
  return signatureRequests(review, { allowHighFee: true }).length === 0 && !isComplete(review);
}
