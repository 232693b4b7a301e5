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
import type { Card } from '../../card/card.js';
import type { PinSession } from '../contact/pin-session.js';
import type { Context } from '../context.js';
import { type Progress, warningsOf } from '../job.js';
import { givenChainCodeOf } from '../state/chain-code-check.js';
import { rememberCard, rememberedKeys } from '../state/remembered-cards.js';

/** The signatures that one review calls for, collected over any number of taps. It sends nothing to a card. */
export class Signatures {
  readonly #context: Context;
  readonly #review: Review;
  readonly #waiting: Set<SignatureRequest>;
  readonly #waitingSlots: Set<SlotSignatureRequest>;
  readonly #made: InputSignature[] = [];
  /** Accounts that were read for this review, for which no signature has vouched yet. */
  #unproven: readonly Account[];
  readonly #toRemember: Account[] = [];

  /** Fails with `refused` if the review has a refusal, or still `needsCard`. */
  constructor(context: Context, review: Review, options: { readonly allowHighFee?: boolean }) {
    this.#context = context;
    this.#review = review;
    this.#waiting = new Set(signatureRequests(review, options));
    this.#waitingSlots = new Set(slotSignatureRequests(review, options));
    const remembered = rememberedKeys(context).flatMap(({ accounts }) => accounts);
    const accounts = this.#waiting.size > 0 ? (evidenceOf(review).card?.accounts ?? []) : [];
    this.#unproven = accounts.filter((account) => !remembered.some((known) => sameKey(known, account)));
  }

  get progress(): Progress {
    return { done: this.#made.length, total: this.#made.length + this.#waiting.size + this.#waitingSlots.size };
  }

  /** Whether the card has anything left to do. */
  get needCard(): boolean {
    return this.#waiting.size > 0 || this.#waitingSlots.size > 0 || this.#unproven.length > 0;
  }

  /** What a SATSCARD has yet to sign. */
  get slotRequests(): SlotSignatureRequest[] {
    return [...this.#waitingSlots];
  }

  /** The accounts with work left. The path that the card holds is first and its original last, to change it least. */
  accountsFor(session: PinSession): Account[] {
    const accounts: Account[] = [];
    for (const account of [...Array.from(this.#waiting, (request) => request.account), ...this.#unproven]) {
      if (!accounts.some((other) => sameAccount(other, account))) accounts.push(account);
    }
    const rank = ({ path }: Account): number =>
      session.holds(path) ? 0 : samePath(path, session.originalPath) ? 2 : 1;
    return accounts.sort((a, b) => rank(a) - rank(b));
  }

  /** What an account has yet to sign. */
  requestsOf(account: Account): SignatureRequest[] {
    return [...this.#waiting].filter((request) => sameAccount(request.account, account));
  }

  /** Keeps a signature, or fails if it does not verify. */
  verifyAndKeep(request: SignatureRequest, signature: Uint8Array): void {
    this.#made.push(acceptSignature(request, signature));
    this.#waiting.delete(request);
    // Only a child's signature covers the chain code.
    if (request.subpath.length === 0 || this.isProven(request.account)) return;
    this.markProven(request.account);
    this.#toRemember.push(request.account);
  }

  /** {@link verifyAndKeep} for a slot, whose key the card tells as it signs. */
  verifyAndKeepSlot(request: SlotSignatureRequest, publicKey: Uint8Array, signature: Uint8Array): void {
    this.#made.push(acceptSignature({ ...request, publicKey }, signature));
    this.#waitingSlots.delete(request);
  }

  isProven(account: Account): boolean {
    return !this.#unproven.some((other) => sameAccount(other, account));
  }

  markProven(account: Account): void {
    this.#unproven = this.#unproven.filter((other) => !sameAccount(other, account));
  }

  /** Remembers the new accounts that signed an input, and returns warnings. A PSBT's say-so gets no other remembered. */
  rememberAccounts(card: Card): string[] {
    // Signing cannot check the card's chain code. While that is open, an address must come from the card, which checks it.
    if (this.#toRemember.length === 0 || givenChainCodeOf(this.#context, card.ident)) return [];
    return warningsOf(() => rememberCard(this.#context, card, this.#toRemember));
  }

  /** The reviewed PSBT with the signatures in it. */
  toPsbt(options: { readonly finalize?: boolean }): SignedPsbt {
    return signedPsbt(this.#review, this.#made, options);
  }
}

function sameAccount(a: Account, b: Account): boolean {
  return sameKey(a, b) && samePath(a.path, b.path);
}
