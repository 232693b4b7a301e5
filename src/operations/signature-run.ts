import { fromHex } from '../base/bytes.js';
import { type Account, sameKey } from '../bitcoin/account.js';
import { formatPath } from '../bitcoin/path.js';
import type { InputSignature } from '../bitcoin/psbt/add-signatures.js';
import type { Review } from '../bitcoin/review/review.js';
import { evidenceOf } from '../bitcoin/review/review-psbt.js';
import {
  acceptSignature,
  type SignatureRequest,
  signatureRequests,
  signedPsbt,
} from '../bitcoin/review/signing-plan.js';
import type { Context } from './context.js';
import { rememberedKeys } from './inspect.js';
import type { Job, Progress } from './job.js';
import type { Pin } from './pin.js';
import { rememberCard, warningsOf } from './remember.js';
import type { Signed, Signing } from './sign.js';
import { type Visit, visitCard } from './visit.js';

/** How to sign. */
export type SigningOptions = {
  /** Overrules the refusal of a high fee, and no other. */
  readonly allowHighFee?: boolean;
  /** Makes a transaction that is complete final, and gives its `hex` and `txid`. */
  readonly finalize?: boolean;
};

/** The signatures of one review, collected over any number of visits. */
export class SignatureRun implements Signing {
  readonly review: Review;
  readonly ident: string | undefined;
  readonly #context: Context;
  readonly #options: SigningOptions;
  readonly #waiting: Set<SignatureRequest>;
  readonly #signatures: InputSignature[] = [];
  /** Accounts that were read for this review, for which no signature has vouched yet. */
  readonly #unproven: Set<Account>;
  readonly #proven: Account[] = [];

  constructor(context: Context, review: Review, options: SigningOptions) {
    this.#context = context;
    this.review = review;
    this.ident = evidenceOf(review).card?.ident;
    this.#options = options;
    this.#waiting = new Set(signatureRequests(review, options));
    const remembered = rememberedKeys(context).flatMap(({ accounts }) => accounts);
    const accounts = this.#waiting.size > 0 ? (evidenceOf(review).card?.accounts ?? []) : [];
    this.#unproven = new Set(accounts.filter((account) => !remembered.some((known) => sameKey(known, account))));
  }

  get progress(): Progress {
    return { done: this.#signatures.length, total: this.#signatures.length + this.#waiting.size };
  }

  async run(job: Job & { readonly pin: Pin }): Promise<Signed> {
    if (this.#waiting.size === 0 && this.#unproven.size === 0) return this.result([]);
    const { warnings } = await visitCard(this.#context, { ...job, ident: this.ident }, async (visit) => {
      await this.carryOn(visit, job);
      return {};
    });
    return this.result(warnings);
  }

  async carryOn(visit: Visit, job: Job): Promise<void> {
    const accounts = new Set([...Array.from(this.#waiting, ({ account }) => account), ...this.#unproven]);
    // The path that the card holds comes first and its own last, which takes the fewest changes of path.
    const rank = ({ path }: Account): number =>
      visit.holds(path) ? 0 : formatPath(path) === formatPath(visit.ownPath) ? 2 : 1;
    job.onProgress?.(this.progress);
    for (const account of [...accounts].sort((a, b) => rank(a) - rank(b))) {
      if (!visit.holds(account.path)) await visit.usePath(account.path);
      for (const request of this.#waiting) if (request.account === account) await this.#sign(visit, job, request);
      if (this.#unproven.has(account)) {
        // Change was shown on the strength of this key. It is proven, but a PSBT's say-so does not get it remembered.
        const key = { publicKey: fromHex(account.publicKey), chainCode: fromHex(account.chainCode) };
        await visit.card.proveKey(visit.pin, key);
        this.#unproven.delete(account);
      }
    }
    if (this.#proven.length > 0) {
      visit.warnings.push(...warningsOf(() => rememberCard(this.#context, visit.card, this.#proven)));
    }
  }

  result(warnings: readonly string[]): Signed {
    const psbt = signedPsbt(this.review, this.#signatures, this.#options);
    const notes = [
      ...(psbt.signedInputs === 0 ? [`${this.ident} had already signed this transaction.`] : []),
      ...(this.#options.finalize && !psbt.complete
        ? ['The transaction needs more signatures, so it is not final yet.']
        : []),
    ];
    return { ...psbt, review: this.review, warnings: [...warnings, ...notes] };
  }

  async #sign(visit: Visit, job: Job, request: SignatureRequest): Promise<void> {
    const { done, total } = this.progress;
    job.messages?.setMessage(`Signing input ${done + 1} of ${total}.`);
    this.#signatures.push(acceptSignature(request, await visit.card.sign(visit.pin, request)));
    this.#waiting.delete(request);
    // Only a child's signature covers the chain code.
    if (request.subpath.length > 0 && this.#unproven.delete(request.account)) this.#proven.push(request.account);
    job.onProgress?.(this.progress);
  }
}
