import { TapstackError } from '../../base/errors.js';
import type { Review } from '../../bitcoin/review/review.js';
import { evidenceOf, throwIfRefused } from '../../bitcoin/review/review-psbt.js';
import {
  cameComplete,
  falselyFinalInputs,
  type SignedPsbt,
  signatureRequests,
  slotSignatureRequests,
} from '../../bitcoin/review/signing-plan.js';
import type { Satscard } from '../../card/satscard.js';
import type { PinSession, SessionWork } from '../contact/pin-session.js';
import type { BoundPin, Pin, PinWork } from '../contact/with-pins.js';
import type { Context } from '../context.js';
import type { Job, Progress, Warned } from '../job.js';
import { faultWarnings } from '../state/record.js';
import { rememberedKeys } from '../state/remembered-cards.js';
import { type CheckedReview, checkReview, refuseUnrelatedCard, reviewWithCard } from './check-review.js';
import { mayBeForSatscard, reviewWithSatscard, withEitherCard } from './either-card.js';
import { Signatures } from './signatures.js';

/** How to sign. */
export type SigningOptions = {
  /** Overrules the refusal of a high fee, and no other. */
  readonly allowHighFee?: boolean;
  /** Makes a transaction that is complete final, and gives its `hex` and `txid`. */
  readonly finalize?: boolean;
};

/** A signed PSBT. Its warnings are about the signing; those about the transaction are in `review`. */
export type Signed = SignedPsbt & Warned & { readonly review: Review };

/** What {@link SigningFlow.sign} takes. */
export type SignRequest = Job &
  SigningOptions & {
    readonly pin: Pin;
    /** Only the card with this master fingerprint, in lower-case hex. */
    readonly fingerprint?: string | undefined;
    /** Shows the review that will be signed, and throws unless the user agrees. Without it, nobody is asked. */
    readonly confirm?: (review: Review) => Promise<void>;
    /** If the card is lifted, waits for it to come back and carries on. */
    readonly waitIfLifted?: boolean;
  };

/** The PIN that a tap was given. `contact` is set once that may have been sent, and tells if the card accepted it. */
type OpenedTap = { pin?: BoundPin; contact?: { readonly isPinProven: boolean } };

type Collected = { readonly signatures: Signatures };

/** A card that keeps leaving before it has signed anything more is not waited for again. */
const maxFruitlessTaps = 3;

/**
 * The way from a review to a signed PSBT, for the app, the command line, Bitcoin Core and the library alike.
 * It holds no PIN and no card, so it can be kept between taps.
 */
export class SigningFlow {
  readonly #context: Context;
  #review: Review;
  /** Set once the review is accepted. From then on only its card may sign, and only this review. */
  #signatures: Signatures | undefined;

  constructor(context: Context, review: Review) {
    this.#context = context;
    this.#review = review;
  }

  /** The review to show. Reading the card's keys replaces it. */
  get review(): Review {
    return this.#review;
  }

  /** The card that the review was made for, if any. */
  get ident(): string | undefined {
    const { card, satscard } = evidenceOf(this.#review);
    return (card ?? satscard)?.ident;
  }

  /** Whether that card has signed all that it can, and a cosigner's card must come next. */
  get awaitsCosigner(): boolean {
    const review = this.#review;
    if (review.needsCard || review.refusals.some(({ code }) => code !== 'high-fee')) return false;
    const options = { allowHighFee: true };
    return (
      signatureRequests(review, options).length + slotSignatureRequests(review, options).length === 0 &&
      !cameComplete(review)
    );
  }

  /** Signatures made, and needed. Both are 0 until the review is accepted. */
  get progress(): Progress {
    return this.#signatures?.progress ?? { done: 0, total: 0 };
  }

  /** Reads the keys that the review lacks from the card, and replaces the review. It signs nothing. */
  async check(job: Job & { readonly pin: Pin }): Promise<CheckedReview> {
    const checked = await checkReview(this.#context, { ...job, review: this.#review });
    this.#review = checked.review;
    this.#signatures = undefined;
    return checked;
  }

  /** Settles on the present review. Fails with `refused` if it has a refusal, or still `needsCard`. */
  accept(options: SigningOptions): void {
    this.#accept(options);
  }

  /** Signs what is left. After any failure, calling it again carries on. */
  async sign(request: SignRequest): Promise<Signed> {
    throwIfRefused(this.#review, request);
    const isFinalReview =
      cameComplete(this.#review) || (request.confirm && !this.#review.needsCard && !this.awaitsCosigner);
    if (!this.#signatures && isFinalReview) {
      await request.confirm?.(this.#review);
      this.#accept(request);
    }
    if (this.#signatures && !this.#signatures.needCard) return this.#result(this.#signatures, request, []);

    let tap = request;
    let fruitlessTaps = 0;
    let isPinProven = false;
    for (;;) {
      const { done } = this.progress;
      const opened: OpenedTap = {};
      try {
        const { signatures, warnings } = await this.#tap({ ...tap, pin: keptIn(opened, tap.pin) }, opened);
        return this.#result(signatures, request, warnings);
      } catch (error) {
        const wasLifted = error instanceof TapstackError && error.code === 'card-lifted';
        fruitlessTaps = this.progress.done > done ? 0 : fruitlessTaps + 1;
        isPinProven ||= opened.contact?.isPinProven === true;
        // A PIN that was sent and not accepted may be wrong, and sending it again would cost a second try.
        const risksNoTry = isPinProven || !opened.contact;
        if (!(wasLifted && request.waitIfLifted && risksNoTry && fruitlessTaps < maxFruitlessTaps)) throw error;
        tap = afterLift(request, opened.pin ?? tap.pin);
      }
    }
  }

  #tap(request: SignRequest, opened: OpenedTap): Promise<Collected & Warned> {
    const review = this.#review;
    const named = rememberedKeys(this.#context).find(({ fingerprint }) => fingerprint === request.fingerprint)?.ident;
    const ident = this.#signatures ? this.ident : (named ?? request.ident);
    // A SATSCARD has no fingerprint, so a request that names one is for a TAPSIGNER.
    const isForSatscard = evidenceOf(review).satscard !== undefined && !request.fingerprint && !this.awaitsCosigner;
    const mayBeSatscard = !this.#signatures && !request.fingerprint && mayBeForSatscard(review);
    return withEitherCard(
      this.#context,
      { ...request, ident },
      {
        tapsigner: isForSatscard ? undefined : this.#tapsignerWork(request, opened),
        satscard: isForSatscard || mayBeSatscard ? this.#satscardWork(request, opened) : undefined,
      },
    );
  }

  #tapsignerWork(request: SignRequest, opened: OpenedTap): SessionWork<Collected> {
    return {
      check: (card) => {
        if (this.#signatures) return;
        const known = rememberedKeys(this.#context).find(({ ident }) => ident === card.ident);
        refuseOtherFingerprint(card.ident, known?.fingerprint, request.fingerprint);
        refuseUnrelatedCard(this.#context, this.#review, card);
      },
      work: async (session) => {
        opened.contact = session;
        const signatures = this.#signatures ?? (await this.#reviewAndAccept(session, request));
        await signatures.collect(session, request);
        return { signatures };
      },
    };
  }

  /** A SATSCARD tells its slots to anyone, so its review comes before its PIN. */
  #satscardWork(request: SignRequest, opened: OpenedTap): PinWork<Collected & Warned, Satscard> {
    const collected = ({ ident }: Satscard): Collected & Warned => ({
      signatures: this.#accept(request),
      warnings: faultWarnings(this.#context, ident),
    });
    return {
      withoutPin: async (card) => {
        if (!this.#signatures) {
          const review = await reviewWithSatscard(this.#context, card, this.#review);
          throwIfRefused(review, request);
          await request.confirm?.(review);
          this.#review = review;
        }
        return this.#accept(request).needCard ? undefined : collected(card);
      },
      work: async (card, { pin }, contact) => {
        opened.contact = contact;
        await this.#accept(request).collectFromSlots(card, pin, request);
        return collected(card);
      },
    };
  }

  /** Reviews the PSBT for the card in hand, whose refusals then hold, and asks the user while the card waits. */
  async #reviewAndAccept(session: PinSession, request: SignRequest): Promise<Signatures> {
    const { card } = session;
    const isWhole = !this.#review.needsCard && card.ident === this.ident;
    const review = isWhole ? this.#review : await reviewWithCard(this.#context, session, this.#review, request);
    refuseOtherFingerprint(card.ident, review.fingerprint, request.fingerprint);
    throwIfRefused(review, request);
    if (request.confirm) {
      // The user may walk away from the question, so the card must be fit to be taken.
      await session.putPathBack();
      await request.confirm(review);
    }
    this.#review = review;
    return this.#accept(request);
  }

  #accept(options: SigningOptions): Signatures {
    this.#signatures ??= new Signatures(this.#context, this.#review, options);
    return this.#signatures;
  }

  #result(signatures: Signatures, options: SigningOptions, warnings: readonly string[]): Signed {
    const psbt = signatures.toPsbt(options);
    const [falselyFinal] = falselyFinalInputs(this.#review);
    const notes = [
      ...(psbt.signedInputs === 0 ? [`${this.ident} had already signed this transaction.`] : []),
      ...(options.finalize && !psbt.complete ? ['The transaction needs more signatures, so it is not final yet.'] : []),
      ...(falselyFinal
        ? [
            `Input ${falselyFinal} came with a signature that does not verify, so nodes will reject the transaction as it stands. Its owner can still mend that and send it, so do not pay again with other coins.`,
          ]
        : []),
    ];
    return { ...psbt, review: this.#review, warnings: [...warnings, ...notes] };
  }
}

/** Keeps a PIN that is asked for, bound to its card, so that nobody is asked twice. */
function keptIn(opened: OpenedTap, source: Pin): Pin {
  if (typeof source !== 'function') return source;
  return async ({ ident }) => {
    opened.pin = { ident, pin: await source({ ident }) };
    return opened.pin.pin;
  };
}

/** The request for the next tap, with messages that say why the card is wanted. */
function afterLift(request: SignRequest, pin: Pin): SignRequest {
  let lead = 'The card was lifted. Lay it down to carry on. ';
  return {
    ...request,
    pin,
    messages: {
      setMessage: (message) => request.messages?.setMessage(lead + message),
      appendMessage: (message) => request.messages?.appendMessage(message),
    },
    onProgress(progress: Progress): void {
      lead = '';
      request.onProgress?.(progress);
    },
  };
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
