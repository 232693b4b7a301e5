import { basename } from 'node:path';
import { Observable } from '../../../base/observable.js';
import type { ViewModelScope } from '../../../navigation/index.js';
import { type Combined, type Context, combinePsbts, readCopies, readPsbtFile } from '../../../operations/facade.js';
import { problemText } from '../../services/problem.js';

/** The files that were read together, and what they come to. */
export type Copies = {
  readonly combined: Combined;
  /** The same copies, made final. The files are not read again. */
  finalize(): Combined;
};

type CombineState = { readonly copies?: Copies; readonly problem?: string };

/** Holds the copies that the screen shows, so that what is saved is what was verified. */
export class CombineModel {
  readonly state = new Observable<CombineState>({});
  readonly #context: Context;
  readonly #signal: AbortSignal;

  constructor(context: Context, files: readonly string[], { signal }: ViewModelScope) {
    this.#context = context;
    this.#signal = signal;
    this.show(files);
  }

  /** Shows these files, or why they cannot be combined. */
  show(files: readonly string[]): void {
    this.state.set({});
    if (files.length > 0) this.take(files).catch((error: unknown) => this.state.set({ problem: problemText(error) }));
  }

  /** Shows these files if they can be combined. Otherwise it fails, and the earlier ones stay. */
  async take(files: readonly string[]): Promise<void> {
    const psbts = await readCopies(files, (file) => readPsbtFile(file, this.#signal));
    const names = files.map((file) => basename(file));
    const combine = (finalize: boolean): Combined => combinePsbts(this.#context, psbts, { names, finalize });
    this.state.set({ copies: { combined: combine(false), finalize: () => combine(true) } });
  }
}
