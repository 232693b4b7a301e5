import { isSameKey, type NavKey } from '../../navigation/index.js';

/** What has been typed on one screen, as far as leaving it is concerned. */
export class Draft {
  hasInput = false;
  readonly key: NavKey;

  constructor(key: NavKey) {
    this.key = key;
  }
}

/** Knows which screens hold typed input, those of hidden destinations too. */
export class Drafts {
  /** The move that waits for an answer to the open Discard dialog. */
  onDiscard: () => void = () => {};
  readonly #drafts = new Set<Draft>();

  /** A draft that counts until `signal` aborts. */
  begin(key: NavKey, signal: AbortSignal): Draft {
    const draft = new Draft(key);
    this.#drafts.add(draft);
    signal.addEventListener('abort', () => this.#drafts.delete(draft));
    return draft;
  }

  hasInput(key: NavKey): boolean {
    return [...this.#drafts].some((draft) => draft.hasInput && isSameKey(draft.key, key));
  }
}
