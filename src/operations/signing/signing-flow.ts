import { fromHex } from '../../base/bytes.js';
import { TapstackError } from '../../base/errors.js';
import type { Review } from '../../bitcoin/review/review.js';
import { evidenceOf, throwIfRefused } from '../../bitcoin/review/review-psbt.js';
import {
  cameComplete,
  type SignedPsbt,
  signatureRequests,
  signedPsbt,
  slotSignatureRequests,
} from '../../bitcoin/review/signing-plan.js';
import { Card, storedPathOf } from '../../card/card.js';
import type { Satscard } from '../../card/satscard.js';
import { PinSession } from '../contact/pin-session.js';
import {
  type AnyCard,
  type CardChoice,
  type CardKind,
  type Contact,
  openContact,
  satscardKind,
  tapsignerKind,
} from '../contact/with-card.js';
import { LiftedWhileTyping, type Pin, PinEntry } from '../contact/with-pins.js';
import type { Context } from '../context.js';
import type { Job, Progress, Warned } from '../job.js';
import { faultWarnings } from '../state/record.js';
import { rememberedKeys } from '../state/remembered-cards.js';
import { refuseOtherFingerprint, refuseUnrelatedCard, reviewWithCard } from './check-review.js';
import { eitherKind, mayBeForSatscard, reviewWithSatscard } from './either-card.js';
import { Signatures } from './signatures.js';
import { identOfReview } from './signers.js';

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

/** The warning for a request to finalize that came too soon. */
export const notFinalYet = 'The transaction needs more signatures, so it is not final yet.';

/** A card that keeps leaving before it has signed anything more is not waited for again. */
const maxFruitlessTaps = 3;

/**
 * One card's way from a review to a signed PSBT, for the app, the command line, Bitcoin Core and the library alike.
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
    return identOfReview(this.#review);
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

  /** Settles on the present review. Fails with `refused` if it has a refusal, or still `needsCard`. */
  accept(options: SigningOptions): Signatures {
    this.#signatures ??= new Signatures(this.#context, this.#review, options);
    return this.#signatures;
  }

  /**
   * Signs what is left, in as many taps as that takes. After any failure, calling it again carries on. With a `choice`,
   * the review is settled only at the tap, for whichever of those cards comes.
   */
  async sign(request: SignRequest, choice?: CardChoice): Promise<Signed> {
    throwIfRefused(this.#review, request);
    const isComplete = !this.progress.done && cameComplete(this.#review);
    if (isComplete && request.finalize) return this.#finalize(request);
    // A review that no card can add to is confirmed before a card is asked for.
    const isFinalReview = !this.#review.needsCard && (isComplete || (request.confirm && !this.awaitsCosigner));
    if (!this.#signatures && isFinalReview) {
      await (choice ? request.confirm?.(this.#review) : this.#confirm(this.#review, request));
    }
    if (this.#signatures && !this.#signatures.needCard) return this.#result(request, []);

    const entry = new PinEntry(this.#context, request);
    let tap = request;
    let fruitlessTaps = 0;
    for (;;) {
      const { done } = this.progress;
      try {
        return this.#result(request, await this.#signInOneTap(tap, entry, choice));
      } catch (error) {
        if (error instanceof LiftedWhileTyping) continue;
        const wasLifted = error instanceof TapstackError && error.code === 'card-lifted';
        fruitlessTaps = this.progress.done > done ? 0 : fruitlessTaps + 1;
        if (!(wasLifted && request.waitIfLifted && entry.isSafeToRepeat && fruitlessTaps < maxFruitlessTaps))
          throw error;
        tap = afterLift(request);
      }
    }
  }

  /** Everything that happens while the card lies on the reader, in order. It returns the warnings. */
  async #signInOneTap(request: SignRequest, entry: PinEntry, choice: CardChoice | undefined): Promise<string[]> {
    const context = this.#context;

    // 1. Get the card, and verify its certificate.
    const ident = entry.identFor(this.#wantedIdent(request));
    const contact = await openContact(context, { ...request, ident }, { ...this.#wantedKind(request, ident), choice });
    const { card } = contact;
    let session: PinSession | undefined;
    try {
      if (!(card instanceof Card)) return await this.#signWithSlots(card, contact, request, entry);

      // 2. Check that it is set up and may have a part in this, so that no PIN is typed or sent in vain.
      storedPathOf(card);
      if (!this.#signatures) {
        const known = rememberedKeys(context).find((remembered) => remembered.ident === card.ident);
        refuseOtherFingerprint(card.ident, known?.fingerprint, request.fingerprint);
        refuseUnrelatedCard(context, this.#review, card);
      }

      // 3. Get its PIN.
      const { pin } = await entry.pinsFor(contact, request);
      session = new PinSession(context, request, { card, pin, contact });

      if (!this.#signatures) {
        // 4. Read the keys that the review lacks, and review the PSBT for this card.
        const isWhole = !this.#review.needsCard && card.ident === this.ident;
        const review = isWhole ? this.#review : await reviewWithCard(context, session, this.#review, request);
        refuseOtherFingerprint(card.ident, review.fingerprint, request.fingerprint);
        throwIfRefused(review, request);

        // 5. Confirm. The user may walk away from the question, so the card must be fit to be taken.
        if (request.confirm) await session.putPathBack();
        await this.#confirm(review, request);
      }

      // 6. Sign, and verify each signature.
      const signatures = this.accept(request);
      request.onProgress?.(this.progress);
      for (const account of signatures.accountsFor(session)) {
        if (!session.holds(account.path)) await session.usePath(account.path);
        for (const input of signatures.requestsOf(account)) {
          announce(request, this.progress);
          signatures.verifyAndKeep(input, await card.sign(pin, input));
          request.onProgress?.(this.progress);
        }
        // Change was shown on the strength of this key. If no input has proved it, a test signature does.
        if (!signatures.isProven(account)) {
          await card.proveKey(pin, { publicKey: fromHex(account.publicKey), chainCode: fromHex(account.chainCode) });
          signatures.markProven(account);
        }
      }
      session.warnings.push(...signatures.rememberAccounts(card));

      // 7. Put the card's path back, after a failure too.
      return await session.finish();
    } catch (error) {
      throw session ? await session.abandon(error) : error;
    } finally {
      await contact.close();
    }
  }

  /** The same for a SATSCARD. It has no path, and tells its slots to anyone, so the review comes before the PIN. */
  async #signWithSlots(card: Satscard, contact: Contact, request: SignRequest, entry: PinEntry): Promise<string[]> {
    if (!this.#signatures) {
      const review = await reviewWithSatscard(this.#context, card, this.#review);
      throwIfRefused(review, request);
      await this.#confirm(review, request);
    }
    const signatures = this.accept(request);
    if (signatures.needCard) {
      const { pin } = await entry.pinsFor(contact, request);
      request.onProgress?.(this.progress);
      for (const input of signatures.slotRequests) {
        announce(request, this.progress);
        const { publicKey, signature } = await card.sign(pin, input);
        signatures.verifyAndKeepSlot(input, publicKey, signature);
        request.onProgress?.(this.progress);
      }
    }
    return faultWarnings(this.#context, card.ident);
  }

  /** A transaction that came with all its signatures needs no card, and gets no more. */
  async #finalize(request: SignRequest): Promise<Signed> {
    const review = this.#review;
    await request.confirm?.(review);
    const warnings = ['The transaction had already been signed, so no card was needed.'];
    return { ...signedPsbt(review, [], request), review, warnings };
  }

  /** Asks the user, if there is one to ask, and settles on the review that they saw. */
  async #confirm(review: Review, request: SignRequest): Promise<void> {
    await request.confirm?.(review);
    this.#review = review;
    this.accept(request);
  }

  /** The only card that may be tapped, if there is just one. */
  #wantedIdent({ fingerprint, ident }: SignRequest): string | undefined {
    if (this.#signatures) return this.ident;
    return rememberedKeys(this.#context).find((card) => card.fingerprint === fingerprint)?.ident ?? ident;
  }

  /** The products that may be tapped. */
  #wantedKind({ fingerprint }: SignRequest, ident: string | undefined): CardKind<AnyCard> {
    // A SATSCARD has no fingerprint, so a request that names one is for a TAPSIGNER.
    if (fingerprint) return tapsignerKind;
    if (evidenceOf(this.#review).satscard && !this.awaitsCosigner) return satscardKind;
    return !this.#signatures && mayBeForSatscard(this.#review) ? eitherKind(this.#context, ident) : tapsignerKind;
  }

  #result(options: SigningOptions, warnings: readonly string[]): Signed {
    const psbt = this.accept(options).toPsbt(options);
    const notes = [
      ...(psbt.signedInputs === 0 ? [`${this.ident} had already signed this transaction.`] : []),
      ...(options.finalize && !psbt.complete ? [notFinalYet] : []),
    ];
    return { ...psbt, review: this.#review, warnings: [...warnings, ...notes] };
  }
}

function announce({ messages }: Job, { done, total }: Progress): void {
  messages?.setMessage(`Signing input ${done + 1} of ${total}.`);
}

/** The request for the next tap, with messages that say why the card is wanted. */
function afterLift(request: SignRequest): SignRequest {
  let lead = 'The card was lifted. Lay it down to carry on. ';
  return {
    ...request,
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
