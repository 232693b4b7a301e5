import { createHash } from 'node:crypto';
import { Observable } from '../../../base/observable.js';
import type { ViewModelScope } from '../../../navigation/index.js';
import {
  type Context,
  inspectPsbt,
  type Job,
  type Pin,
  type Review,
  readPsbtFile,
  SigningFlow,
  samplePsbt,
} from '../../../operations/facade.js';
import { problemText } from '../../services/problem.js';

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
  #flow: SigningFlow | undefined;

  /** Without a file it takes the demo card's sample. */
  constructor(context: Context, file: string | undefined, { signal }: ViewModelScope) {
    const reading = file === undefined ? samplePsbt(context) : readPsbtFile(file, signal);
    reading
      .then((psbt) => {
        this.#flow = new SigningFlow(context, inspectPsbt(context, psbt));
        this.#show();
      })
      .catch((error: unknown) => this.state.set({ problem: problemText(error) }));
  }

  /** The signing of the review on screen. Another tap carries on from the last. */
  get flow(): SigningFlow {
    if (!this.#flow) throw new Error('The transaction has not been read yet.');
    return this.#flow;
  }

  /** Reads the keys that the review lacks from the card, and shows the review that they lead to. */
  async check(job: Job & { readonly pin: Pin }): Promise<readonly string[]> {
    const { warnings } = await this.flow.check(job);
    this.#show();
    return warnings;
  }

  #show(): void {
    const { review, ident, awaitsCosigner } = this.flow;
    const digest = createHash('sha256').update(JSON.stringify(review)).digest('hex');
    this.state.set(awaitsCosigner ? { review, digest, signedBy: ident } : { review, digest, ident });
  }
}
