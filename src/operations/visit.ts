import { toHex } from '../base/bytes.js';
import { messageOf, TapstackError } from '../base/errors.js';
import { type Account, type ExtendedKey, fingerprintOf } from '../bitcoin/account.js';
import { formatPath, type Path, samePath } from '../bitcoin/path.js';
import { refuseTaprootPath } from '../bitcoin/script-type.js';
import type { Card, CardKey, PathKey } from '../card/card.js';
import { CardRefusal } from '../card/card-errors.js';
import type { JournalEntry, JournalFile } from '../store/journal-file.js';
import type { Context } from './context.js';
import type { Job, Warned } from './job.js';
import { loanNotice, ownPathOf } from './path-loan.js';
import type { Pin } from './pin.js';
import { tamperWarnings } from './status.js';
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
  #lastKey: PathKey | undefined;

  constructor(context: Context, job: Job, card: Card, pin: string) {
    this.card = card;
    this.pin = pin;
    this.#job = job;
    this.#journal = storeOf(context).journal;
    this.#found = this.#journal.of(card.ident);
    this.#onLoan = this.#found.pathLoan !== undefined;
    this.ownPath = ownPathOf(storedPathOf(card), this.#found);
    this.warnings.push(...tamperWarnings(card));
    if (this.#found.setup) this.warnings.push(`The set-up of ${card.ident} is unfinished. Run set-up again.`);
  }

  /** `derive` of the path that the card holds, which tells that path's key in the same command. */
  async fingerprint(): Promise<string> {
    return fingerprintOf((await this.usePath(storedPathOf(this.card))).masterPublicKey);
  }

  /**
   * The key at a path, in one command at most, leaving the card on that path. Nothing may be released or remembered on
   * its strength until a signature has verified against one of its children.
   */
  async unprovenKey(path: Path): Promise<ExtendedKey> {
    const known = this.#lastKey && samePath(this.#lastKey.path, path) ? this.#lastKey : undefined;
    const key = this.holds(path) ? (known ?? (await this.card.accountKey(this.pin))) : await this.usePath(path);
    return { publicKey: toHex(key.publicKey), chainCode: toHex(key.chainCode) };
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
  async usePath(path: Path): Promise<PathKey> {
    this.#borrow(path);
    this.#lastKey = await this.card.setPath(this.pin, path);
    return this.#lastKey;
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
      const later = loanNotice(this.card.ident, formatPath(this.ownPath));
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
    if (refused && error.code === 'wrong-pin' && !this.holds(this.ownPath)) return;
    if (this.#moved && (refused || !this.holds(this.ownPath))) await this.putPathBack().catch(() => {});
  }

  /** Adds what this failure leaves the user to know. */
  #explain(error: unknown): unknown {
    if (!(error instanceof TapstackError)) return error;
    const isPinInDoubt = error.code === 'wrong-pin' && this.#found.pinChange;
    const isPathInDoubt = this.#onLoan && (this.#moved || !this.holds(this.ownPath));
    if (!isPinInDoubt && !isPathInDoubt) return error;
    const before =
      isPinInDoubt &&
      'A PIN change was interrupted, so the card may hold the old PIN or the new. Finish that change first.';
    const after = isPathInDoubt && loanNotice(this.card.ident, formatPath(this.ownPath));
    const around = (fix: string | undefined): string => [before, fix, after].filter(Boolean).join(' ');
    return new TapstackError(error.code, error.message, around(error.fix), around(error.commandFix));
  }
}
