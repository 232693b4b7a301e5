import { TapstackError } from '../../base/errors.js';
import { plainText } from '../../base/plain-text.js';
import type { Review } from '../../bitcoin/review/review.js';
import { evidenceOf } from '../../bitcoin/review/review-psbt.js';
import { cameComplete } from '../../bitcoin/review/signing-plan.js';
import { cosignersOf, termsOf } from '../../bitcoin/review/terms.js';
import { boundIdent, type Pin } from '../contact/with-pins.js';
import type { Context } from '../context.js';
import { type Job, withWarnings } from '../job.js';
import { storedCard } from '../state/remembered-cards.js';
import { type CheckedReview, checkReview } from './check-review.js';
import { inspectPsbt } from './inspect.js';
import { choiceOf, identOfReview, type Standing, standingOf } from './signers.js';
import { notFinalYet, type Signed, SigningFlow, type SigningOptions } from './signing-flow.js';

/** One of those who sign a transaction. */
export type Signer = {
  /** Your card, or `null` for a cosigner. */
  readonly ident: string | null;
  /** The name that you gave the card. */
  readonly label: string | null;
  /** A cosigner's is only the PSBT's word. A SATSCARD has none. */
  readonly fingerprint: string | null;
  /** Whether all its signatures are there, and verify. */
  readonly hasSigned: boolean;
};

/** One card's turn in a sitting. */
export type Turn = Job & {
  /** A function is asked for the PIN of whichever card comes. A PIN that names its card picks that card. */
  readonly pin: Pin;
  /** Shows a review that has not been agreed to, and throws unless the user agrees. Without it, the turn is refused. */
  readonly confirm?: (review: Review) => Promise<void>;
  /** If the card is lifted, waits for it to come back and carries on. */
  readonly waitIfLifted?: boolean;
};

/**
 * One transaction, signed by card after card. Each turn is a {@link SigningFlow} of its own, so no PIN passes from one
 * card to the next. A card signs only a review whose terms the owner has agreed to.
 */
export class CardSitting {
  readonly #context: Context;
  readonly #agreed = new Set<string>();
  readonly #finished = new Set<string>();
  readonly #signedInputs = new Set<number>();
  #standing: Standing;
  /** The review of the one card that is to sign next, once that is settled. */
  #chosen: Review | undefined;
  /** A turn that failed half-way, which its card may carry on. */
  #flow: SigningFlow | undefined;
  #signed: Signed | undefined;

  constructor(context: Context, review: Review) {
    this.#context = context;
    this.#standing = standingOf(context, review, this.#finished);
  }

  /** The review to show. */
  get review(): Review {
    return this.#chosen ?? this.#standing.review;
  }

  /** Stays the same from card to card, and across restarts, unless there is something new to agree to. */
  get terms(): string {
    return termsOf(this.review);
  }

  /** The owner's cards, and then the cosigners. */
  get signers(): Signer[] {
    const { review, cards } = this.#standing;
    const own = cards.map(({ ident, hasSigned, review: { fingerprint } }) => {
      const label = storedCard(this.#context, ident)?.label;
      return { ident, label: label ? plainText(label) : null, fingerprint, hasSigned };
    });
    return [...own, ...cosignersOf(review).map((cosigner) => ({ ident: null, label: null, ...cosigner }))];
  }

  /** The idents of the remembered cards that may sign next. */
  get next(): string[] {
    return this.#standing.next.map(({ ident }) => ident);
  }

  /** Whether the transaction came with every signature that it needs, so that no card is wanted. */
  get cameComplete(): boolean {
    return this.#standing.next.length === 0 && cameComplete(this.review);
  }

  /** Whether several of the owner's cards have a part in it, and one of them may still sign. */
  get isShared(): boolean {
    return this.#standing.cards.length > 1 && this.#standing.next.length > 0;
  }

  /** Whether another card could sign in place of the review's, even one that is not remembered. */
  get hasChoice(): boolean {
    return choiceOf(this.#context, this.#standing) !== undefined;
  }

  /** The card that is to sign next, unless the owner has yet to choose. */
  get ident(): string | undefined {
    return this.isShared && !this.#chosen ? undefined : identOfReview(this.review);
  }

  /** Whether the owner's card has signed all that it can, and a cosigner's must come next. */
  get awaitsCosigner(): boolean {
    const isSettled = this.#chosen !== undefined || this.#standing.next.length === 0;
    return isSettled && new SigningFlow(this.#context, this.review).awaitsCosigner;
  }

  /** Notes that the owner has seen a review, and wants it signed. */
  agree(review: Review = this.review): void {
    this.#agreed.add(termsOf(review));
  }

  /** Turns to the review of one card, or back to the wallet's. A card with keys to read is reviewed at its tap. */
  choose(ident: string | undefined): void {
    if (this.#chosen && identOfReview(this.#chosen) === ident) return;
    this.#chosen = this.#standing.next.find((card) => card.ident === ident && !card.review.needsCard)?.review;
  }

  /** Reads the keys that the review lacks from a card, and turns to that card's review. It signs nothing. */
  async check(job: Job & { readonly pin: Pin }): Promise<CheckedReview> {
    const checked = await checkReview(this.#context, { ...job, review: this.#standing.review });
    this.#chosen = checked.review;
    this.#flow = undefined;
    return checked;
  }

  /** Has one more card sign. The result holds all that has been signed in this sitting. */
  async signNext(turn: Turn & SigningOptions): Promise<Signed> {
    if (this.#signed?.complete) return this.#signed;
    const ident = boundIdent(turn);
    this.choose(ident);
    if (ident === undefined || this.#flow?.ident !== ident || this.#flow.progress.done === 0) {
      this.#flow = new SigningFlow(this.#context, this.review);
    }
    const choice = this.#chosen ? undefined : choiceOf(this.#context, this.#standing);
    const signed = await this.#flow.sign({ ...turn, confirm: (review) => this.#confirm(review, turn) }, choice);
    return this.#afterTurn(signed);
  }

  async #confirm(review: Review, { confirm }: Turn): Promise<void> {
    if (this.#agreed.has(termsOf(review))) return;
    if (review !== this.#standing.review) this.#chosen = review;
    if (!confirm) {
      const message = 'With this card, the review differs from the one that was agreed to, so it signed nothing.';
      throw new TapstackError('refused', message, 'Read the new review first.');
    }
    await confirm(review);
    this.agree(review);
  }

  #afterTurn(signed: Signed): Signed {
    const ident = identOfReview(signed.review);
    if (ident !== undefined && (signed.signedInputs > 0 || !signed.complete)) this.#finished.add(ident);
    for (const [index, { source, keys, slot }] of evidenceOf(signed.review).inputs.entries()) {
      if (!source.final && (keys.length > 0 || slot)) this.#signedInputs.add(index);
    }
    this.#chosen = undefined;
    this.#flow = undefined;
    this.#standing = this.#standingAfter(signed);
    const earlier = this.#signed?.warnings.filter((warning) => warning !== notFinalYet) ?? [];
    const signedInputs = this.#signed ? this.#signedInputs.size : signed.signedInputs;
    this.#signed = withWarnings({ ...signed, signedInputs }, earlier);
    return this.#signed;
  }

  #standingAfter({ file, complete, review }: Signed): Standing {
    try {
      if (!complete) return standingOf(this.#context, inspectPsbt(this.#context, file), this.#finished);
    } catch (error) {
      // The new signatures may take the PSBT past a limit. That ends the sitting, but must not lose them.
      if (!(error instanceof TapstackError)) throw error;
    }
    const cards = this.#standing.cards.map((card) => ({
      ...card,
      hasSigned: card.hasSigned || this.#finished.has(card.ident),
    }));
    return { review, cards, next: [] };
  }
}
