import { Observable } from '../../../base/observable.js';
import {
  type AddedWallet,
  type BoundPin,
  type Context,
  type Job,
  previewWallet,
  readWalletFile,
  UnprovenWalletError,
} from '../../../operations/facade.js';
import { problemText } from '../../services/problem.js';

type Source = Uint8Array | string;

/** How far a wallet has come on its way to being registered. */
export type RegistrationState =
  | { readonly step: 'pick'; readonly problem?: string }
  | { readonly step: 'prove'; readonly source: Source }
  | { readonly step: 'confirm'; readonly source: Source; readonly wallet: AddedWallet };

/**
 * Holds the text that the owner is shown, which is the very text that gets registered. It is never saved with the
 * screen, because a careless paste may hold a private key.
 */
export class Registration {
  readonly state = new Observable<RegistrationState>({ step: 'pick' });
  readonly #context: Context;

  constructor(context: Context) {
    this.#context = context;
  }

  readonly startOver = (): void => this.state.set({ step: 'pick' });
  readonly takeFile = (path: string): void => void this.#take(() => readWalletFile(path));
  readonly takeText = (text: string): void => void this.#take(async () => text);

  /** Reads the wallet's account from a card. It resolves to what shows the result. */
  async prove(source: Source, job: Job & { readonly pin: BoundPin }): Promise<() => void> {
    const wallet = await previewWallet(this.#context, { ...job, source });
    return () => this.state.set({ step: 'confirm', source, wallet });
  }

  async #take(read: () => Promise<Source>): Promise<void> {
    let source: Source = '';
    try {
      source = await read();
      this.state.set({ step: 'confirm', source, wallet: await previewWallet(this.#context, { source }) });
    } catch (error) {
      const needsCard = error instanceof UnprovenWalletError;
      this.state.set(needsCard ? { step: 'prove', source } : { step: 'pick', problem: problemText(error) });
    }
  }
}
