import { fromHex } from '../../base/bytes.js';
import { type Account, sameKey } from '../../bitcoin/account.js';
import { samePath } from '../../bitcoin/path.js';
import type { InputSignature } from '../../bitcoin/psbt/add-signatures.js';
import type { Review } from '../../bitcoin/review/review.js';
import { evidenceOf } from '../../bitcoin/review/review-psbt.js';
import {
  acceptSignature,
  type SignatureRequest,
  type SignedPsbt,
  type SlotSignatureRequest,
  signatureRequests,
  signedPsbt,
  slotSignatureRequests,
} from '../../bitcoin/review/signing-plan.js';
import type { Satscard } from '../../card/satscard.js';
import type { PinSession } from '../contact/pin-session.js';
import type { Context } from '../context.js';
import { type Job, type Progress, warningsOf } from '../job.js';
import { givenChainCodeOf } from '../state/chain-code-check.js';
import { rememberCard, rememberedKeys } from '../state/remembered-cards.js';

/** The signatures that one review calls for, collected over any number of taps. */
export class Signatures {
  readonly #context: Context;
  readonly #review: Review;
  readonly #waiting: Set<SignatureRequest>;
  readonly #waitingSlots: Set<SlotSignatureRequest>;
  readonly #made: InputSignature[] = [];
  /** Accounts that were read for this review, for which no signature has vouched yet. */
  readonly #unproven: Set<Account>;
  readonly #proven: Account[] = [];

  /** Fails with `refused` if the review has a refusal, or still `needsCard`. */
  constructor(context: Context, review: Review, options: { readonly allowHighFee?: boolean }) {
    this.#context = context;
    this.#review = review;
    this.#waiting = new Set(signatureRequests(review, options));
    this.#waitingSlots = new Set(slotSignatureRequests(review, options));
    const remembered = rememberedKeys(context).flatMap(({ accounts }) => accounts);
    const accounts = this.#waiting.size > 0 ? (evidenceOf(review).card?.accounts ?? []) : [];
    this.#unproven = new Set(accounts.filter((account) => !remembered.some((known) => sameKey(known, account))));
  }

  get progress(): Progress {
    return { done: this.#made.length, total: this.#made.length + this.#waiting.size + this.#waitingSlots.size };
  }

  /** Whether the card has anything left to do. */
  get needCard(): boolean {
    return this.#waiting.size > 0 || this.#waitingSlots.size > 0 || this.#unproven.size > 0;
  }

  /** Has the card make the signatures that are still missing. */
  async collect(session: PinSession, job: Job): Promise<void> {
    const accounts = new Set([...Array.from(this.#waiting, ({ account }) => account), ...this.#unproven]);
    // The path that the card holds comes first and its original last, which takes the fewest changes of path.
    const rank = ({ path }: Account): number =>
      session.holds(path) ? 0 : samePath(path, session.originalPath) ? 2 : 1;
    job.onProgress?.(this.progress);
    for (const account of [...accounts].sort((a, b) => rank(a) - rank(b))) {
      if (!session.holds(account.path)) await session.usePath(account.path);
      for (const request of this.#waiting) if (request.account === account) await this.#sign(session, job, request);
      if (this.#unproven.has(account)) {
        // Change was shown on the strength of this key. It is proven, but a PSBT's say-so does not get it remembered.
        const key = { publicKey: fromHex(account.publicKey), chainCode: fromHex(account.chainCode) };
        await session.card.proveKey(session.pin, key);
        this.#unproven.delete(account);
      }
    }
    // Signing cannot check the card's chain code. While that is open, an address must come from the card, which checks it.
    if (this.#proven.length > 0 && !givenChainCodeOf(this.#context, session.card.ident)) {
      session.warnings.push(...warningsOf(() => rememberCard(this.#context, session.card, this.#proven)));
    }
  }

  /** {@link collect} for a SATSCARD. */
  async collectFromSlots(card: Satscard, pin: string, job: Job): Promise<void> {
    job.onProgress?.(this.progress);
    for (const request of this.#waitingSlots) {
      this.#announce(job);
      const { signature, publicKey } = await card.sign(pin, request);
      this.#made.push(acceptSignature({ ...request, publicKey }, signature));
      this.#waitingSlots.delete(request);
      job.onProgress?.(this.progress);
    }
  }

  /** The reviewed PSBT with the signatures in it. */
  toPsbt(options: { readonly finalize?: boolean }): SignedPsbt {
    return signedPsbt(this.#review, this.#made, options);
  }

  #announce(job: Job): void {
    const { done, total } = this.progress;
    job.messages?.setMessage(`Signing input ${done + 1} of ${total}.`);
  }

  async #sign(session: PinSession, job: Job, request: SignatureRequest): Promise<void> {
    this.#announce(job);
    this.#made.push(acceptSignature(request, await session.card.sign(session.pin, request)));
    this.#waiting.delete(request);
    // Only a child's signature covers the chain code.
    if (request.subpath.length > 0 && this.#unproven.delete(request.account)) this.#proven.push(request.account);
    job.onProgress?.(this.progress);
  }
}
