import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { syncFolder } from '../base/durable-names.js';
import { fileError } from '../base/file-error.js';

/** What makes a card unsafe for good. */
export type CardFault = 'tampered' | 'failed-chain-code';

/**
 * A second copy of each fault, since one that is lost may never be found again. It is an empty file named after the
 * card and the fault, so it has no content to be damaged and no format to be outgrown.
 */
export class FaultMarks {
  readonly #folder: string;

  constructor(stateFolder: string) {
    this.#folder = join(stateFolder, 'unsafe-cards');
  }

  has(ident: string, fault: CardFault): boolean {
    return existsSync(this.#pathOf(ident, fault));
  }

  /** It never fails: the records hold the fault too, and the card's next contact tries again. */
  add(ident: string, fault: CardFault): void {
    if (this.has(ident, fault)) return;
    try {
      mkdirSync(this.#folder, { recursive: true, mode: 0o700 });
      writeFileSync(this.#pathOf(ident, fault), '', { mode: 0o600 });
      syncFolder(this.#folder);
      syncFolder(dirname(this.#folder));
    } catch {
      // A disk that cannot be written is reported when the records are saved.
    }
  }

  clear(): void {
    try {
      rmSync(this.#folder, { recursive: true, force: true });
    } catch (thrown) {
      throw fileError('write', this.#folder, thrown);
    }
  }

  #pathOf(ident: string, fault: CardFault): string {
    return join(this.#folder, `${ident}.${fault}`);
  }
}
