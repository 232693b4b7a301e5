import { toHex } from '../base/bytes.js';
import { messageOf, TapstackError } from '../base/errors.js';
import { type Account, fingerprintOf } from '../bitcoin/account.js';
import { formatPath, type Path, parsePath, samePath } from '../bitcoin/path.js';
import { refuseTaprootPath } from '../bitcoin/script-type.js';
import type { Card, CardKey } from '../card/card.js';
import { CardRefusal } from '../card/card-errors.js';
import type { JournalEntry, JournalFile } from '../store/journal-file.js';
import type { Context } from './context.js';
import type { Job, Warned } from './job.js';
import type { Pin } from './pin.js';
import { storeOf } from './store.js';
import { storedPathOf, withPins } from './with-pins.js';

/**
 * Runs `work` on a verified card that is set up and unlocked, then puts the card's own path back, whether this job or
 * an interrupted one moved it. The visit's warnings are added to the result.
 */
export function visitCard<T extends object>(
  context: Context,
  job: Job & { readonly pin: Pin },
  work: (visit: Visit) => Promise<T>,
  check?: (card: Card) => void,
): Promise<T & Warned> {
  return withPins(context, job, {
    check(card: Card): void {
      storedPathOf(card);
      check?.(card);
    },
    work: (card, { pin }) => new Visit(context, job, card, pin).run(work),
  });
}

/** The path that a card should hold: its stored one, unless that is on loan to an interrupted job. */
export function ownPathOf(stored: Path, { pathLoan }: JournalEntry): Path {
  // Any third path was set by another wallet since, and stays.
  return pathLoan?.borrowed.includes(formatPath(stored)) ? parsePath(pathLoan.own) : stored;
}

export function accountOf(master: CardKey, { path, publicKey, chainCode }: CardKey): Account {
  return {
    fingerprint: fingerprintOf(master.publicKey),
    path,
    publicKey: toHex(publicKey),
    chainCode: toHex(chainCode),
  };
}

/** A card and its PIN, for one job. Change the card's path only through this, so that the journal knows. */
export class Visit {
  readonly card: Card;
  readonly pin: string;
  /** The path that the card is left with. */
  readonly ownPath: Path;
  /** Add to these freely. */
  readonly warnings: string[] = [];
  readonly #job: Job;
  readonly #journal: JournalFile;
  readonly #found: JournalEntry;
  #onLoan: boolean;
  #moved = false;

  constructor(context: Context, job: Job, card: Card, pin: string) {
    this.card = card;
    this.pin = pin;
    this.#job = job;
    this.#journal = storeOf(context).journal;
    this.#found = this.#journal.of(card.ident);
    this.#onLoan = this.#found.pathLoan !== undefined;
    this.ownPath = ownPathOf(storedPathOf(card), this.#found);
    if (this.#found.setup) this.warnings.push(`The set-up of ${card.ident} is unfinished. Run set-up again.`);
  }

  /** `xpub` of the master key, asked once a visit. */
  async fingerprint(): Promise<string> {
    return fingerprintOf((await this.card.masterKey(this.pin)).publicKey);
  }

  /** `xpub`, `derive` and a test `sign`: the account at `path`, with proof that the card can spend from it. */
  async provenAccount(path: Path): Promise<Account> {
    refuseTaprootPath(path);
    this.#job.messages?.setMessage(`Reading the key at ${formatPath(path)}.`);
    const master = await this.card.masterKey(this.pin);
    this.#borrow(path);
    const key = await this.card.derive(this.pin, path);
    if (key.warning) this.warnings.push(key.warning);
    return accountOf(master, key);
  }

  /** `derive` alone, to sign under `path`. Its key is unproven until a signature verifies against it. */
  usePath(path: Path): Promise<CardKey> {
    this.#borrow(path);
    return this.card.setPath(this.pin, path);
  }

  /** Whether the card holds `path` now, so that signing under it needs no {@link usePath}. */
  holds(path: Path): boolean {
    return samePath(storedPathOf(this.card), path);
  }

  /** Puts the card's own path back now. It sends nothing if the card holds it. */
  async putPathBack(): Promise<void> {
    if (!this.holds(this.ownPath)) {
      this.#job.messages?.setMessage(`Putting the card's path back to ${formatPath(this.ownPath)}.`);
      await this.card.setPath(this.pin, this.ownPath);
    }
    if (this.#onLoan) this.#journal.note(this.card.ident, { pathLoan: undefined });
    this.#onLoan = false;
  }

  async run<T extends object>(work: (visit: Visit) => Promise<T>): Promise<T & Warned> {
    let result: T;
    try {
      result = await work(this);
    } catch (error) {
      await this.#tidyAfter(error);
      throw this.#explain(error);
    }
    try {
      await this.putPathBack();
    } catch (error) {
      const later = `The card's own path, ${formatPath(this.ownPath)}, will be put back the next time its PIN is used.`;
      this.warnings.push(this.holds(this.ownPath) ? messageOf(error) : `${messageOf(error)} ${later}`);
    }
    const own = 'warnings' in result && Array.isArray(result.warnings) ? result.warnings : [];
    return { ...result, warnings: [...new Set([...this.warnings, ...own])] };
  }

  #borrow(path: Path): void {
    this.#moved = true;
    if (samePath(path, this.ownPath)) return;
    // Until the reply comes, the card may hold either path.
    const borrowed = [storedPathOf(this.card), path].filter((held) => !samePath(held, this.ownPath)).map(formatPath);
    this.#journal.note(this.card.ident, { pathLoan: { own: formatPath(this.ownPath), borrowed } });
    this.#onLoan = true;
  }

  /** Never risks a second wrong try, nor drops a loan while the card's path is in doubt: the journal has it. */
  async #tidyAfter(error: unknown): Promise<void> {
    const refused = error instanceof CardRefusal;
    if (refused && error.code === 'wrong-pin') return;
    if (this.#moved && (refused || !this.holds(this.ownPath))) await this.putPathBack().catch(() => {});
  }

  #explain(error: unknown): unknown {
    if (!(error instanceof TapstackError && error.code === 'wrong-pin' && this.#found.pinChange)) return error;
    const fix = `A PIN change was interrupted, so the card may hold the old PIN or the new. Finish that change first. ${error.fix}`;
    return new TapstackError('wrong-pin', error.message, fix);
  }
}
