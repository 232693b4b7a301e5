import { TapstackError } from '../base/errors.js';
import type { Review } from '../bitcoin/review/review.js';
import { throwIfRefused } from '../bitcoin/review/review-psbt.js';
import { refuseUnrelatedCard, reviewDuring } from './check-review.js';
import type { Context } from './context.js';
import type { Job } from './job.js';
import type { AskForPin } from './pin.js';
import type { Signed } from './sign.js';
import { isComplete } from './sign-unattended.js';
import { SignatureRun, type SigningOptions } from './signature-run.js';
import { visitCard } from './visit.js';

export type ConfirmedRequest = Job &
  SigningOptions & {
    readonly review: Review;
    readonly pin: AskForPin;
    /** Shows the review that will be signed, and throws unless the user agrees. */
    readonly confirm: (review: Review) => Promise<void>;
  };

/** Signs what a person has agreed to. If keys must be read first, the card may stay on the reader or be lifted. */
export async function signConfirmed(context: Context, request: ConfirmedRequest): Promise<Signed> {
  const { review: first, confirm } = request;
  throwIfRefused(first, request);
  const ready = first.needsCard ? undefined : new SignatureRun(context, first, request);
  // If the remembered card has signed and that is not enough, a cosigner's card is about to be tapped.
  if (ready && (ready.progress.total > 0 || isComplete(first))) {
    await confirm(first);
    return ready.run(request);
  }

  let agreed: { readonly run: SignatureRun; readonly pin: string } | undefined;
  try {
    const { run, warnings } = await visitCard(
      context,
      request,
      async (visit) => {
        const run = new SignatureRun(context, await reviewDuring(context, visit, first, request), request);
        await visit.putPathBack();
        await confirm(run.review);
        agreed = { run, pin: visit.pin };
        if (visit.card.shared) await visit.card.refresh();
        await run.carryOn(visit, request);
        return { run };
      },
      (card) => refuseUnrelatedCard(context, first, card),
    );
    return run.result(warnings);
  } catch (error) {
    const wasLifted = error instanceof TapstackError && error.code === 'card-lifted';
    if (!wasLifted || !agreed || agreed.run.progress.done > 0) throw error;
    // The run takes only the card that this PIN was given for.
    const { run, pin } = agreed;
    return run.run({ ...request, pin: () => pin });
  }
}
