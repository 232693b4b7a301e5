import { readFileSync } from 'node:fs';
import { Observable } from '../../../base/observable.js';
import type { ViewModelScope } from '../../../navigation/index.js';
import {
  CardSitting,
  type Context,
  checkDestination,
  inspectPsbt,
  type Job,
  type Pin,
  type Review,
  readPsbtFile,
  type Signed,
  type SigningOptions,
  samplePsbt,
  type Turns,
  writeUserFile,
} from '../../../operations/facade.js';
import { problemOf, problemText } from '../../services/problem.js';

/** A file that holds the signatures so far, and the terms of its review. */
export type Kept = { readonly file: string; readonly terms: string };

type ReviewState = {
  readonly review?: Review;
  /** Tells one state of the review from another, across restarts. It stays the same from card to card. */
  readonly digest?: string;
  /** The card that is to sign, once it is known. */
  readonly ident?: string | undefined;
  /** The card that has signed all it can, if that is not enough: the next card is then a cosigner's. */
  readonly signedBy?: string | undefined;
  /** Set while there are several of the owner's cards to choose from or to follow each other. */
  readonly turns?: Turns | undefined;
  /** Another card could sign in place of `ident`, even one that is not remembered. */
  readonly hasChoice?: boolean;
  /** It has every signature that it needs, so no card is wanted. */
  readonly isComplete?: boolean;
  /** The file that this sitting saves to, and what it holds. */
  readonly saved?: { readonly file: string; readonly content: Uint8Array } | undefined;
  readonly problem?: string;
};

/** What to sign, and how far that had come before a restart. Without a file it is the demo card's sample. */
type Source = { readonly file: string | undefined; readonly kept: Kept | null; readonly chosen: string };

/** Holds the review that the screen shows, which is the very one that gets signed: the file is read only once. */
export class ReviewModel {
  readonly state = new Observable<ReviewState>({});
  #opened: CardSitting | undefined;
  #saved: ReviewState['saved'];
  /** Signatures that are in no file yet. The screen stays as it is until they are. */
  #unsaved: Signed | undefined;

  constructor(context: Context, source: Source, { signal }: ViewModelScope) {
    this.#open(context, source, signal).catch((error: unknown) => this.state.set({ problem: problemText(error) }));
  }

  async #open(context: Context, { file, kept, chosen }: Source, signal: AbortSignal): Promise<void> {
    const sittingOf = (psbt: Uint8Array | string): CardSitting => new CardSitting(context, inspectPsbt(context, psbt));
    // If that file is gone or now holds something else, the sitting starts again, and leaves it alone.
    const content = kept && (await readPsbtFile(kept.file, signal).catch(() => undefined));
    if (kept && content) {
      problemOf(() => {
        const resumed = sittingOf(content);
        if (resumed.terms === kept.terms) [this.#opened, this.#saved] = [resumed, { file: kept.file, content }];
      });
    }
    this.#opened ??= sittingOf(await (file === undefined ? samplePsbt(context) : readPsbtFile(file, signal)));
    this.choose(chosen);
  }

  get #sitting(): CardSitting {
    if (!this.#opened) throw new Error('The transaction has not been read yet.');
    return this.#opened;
  }

  /** Turns to the card that is to sign next, or with an empty ident back to the wallet. */
  choose(ident: string): void {
    if (this.#unsaved) return;
    this.#sitting.choose(ident);
    this.#show();
  }

  /** Reads the keys that the review lacks from the card, and shows the review that they lead to. */
  async check(job: Job & { readonly pin: Pin }): Promise<readonly string[]> {
    const { warnings } = await this.#sitting.check(job);
    this.#show();
    return warnings;
  }

  /**
   * Signs the review on screen with one card. Another tap carries on from the last. It gives nothing if the card's keys
   * lead to another review, which is then shown.
   */
  async sign(job: Job & SigningOptions & { readonly pin: Pin }): Promise<Signed | undefined> {
    if (this.#unsaved) return this.#unsaved;
    const sitting = this.#sitting;
    const { terms } = sitting;
    sitting.agree();
    try {
      this.#unsaved = await sitting.signNext({ ...job, waitIfLifted: true });
    } catch (error) {
      if (sitting.terms === terms) throw error;
      this.#show();
    }
    return this.#unsaved;
  }

  /** Fails unless {@link save} could write there. */
  readonly checkDestination = (file: string): string => checkDestination(file, { force: this.#holds(file) });

  /** Saves a card's signatures. If another of the owner's cards may sign, it tells what to come back to. */
  save(file: string, signed: Signed): Kept | undefined {
    writeUserFile(file, signed.file, { force: this.#holds(file) });
    this.#saved = { file, content: signed.file };
    if (!this.#sitting.isShared) return undefined;
    this.#unsaved = undefined;
    this.#show();
    return { file, terms: this.#sitting.terms };
  }

  /** The only file that is ever replaced is this sitting's own, while nobody else has changed it. */
  #holds(file: string): boolean {
    const saved = this.#saved;
    let isUnchanged = false;
    if (saved?.file === file) problemOf(() => (isUnchanged = readFileSync(file).equals(saved.content)));
    return isUnchanged;
  }

  #show(): void {
    const sitting = this.#sitting;
    const { review, ident, terms } = sitting;
    const turns = sitting.isShared ? { signers: sitting.signers, next: sitting.next } : undefined;
    const shown = { review, turns, hasChoice: sitting.hasChoice, isComplete: sitting.cameComplete, saved: this.#saved };
    // A cosigner's card leads to a review with the same terms, which must be shown all the same.
    this.state.set(
      sitting.awaitsCosigner
        ? { ...shown, digest: `${terms} signed`, signedBy: ident }
        : { ...shown, digest: terms, ident },
    );
  }
}
