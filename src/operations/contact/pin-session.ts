import { AdvisedError, adviceOf } from '../../base/advice.js';
import { toHex } from '../../base/bytes.js';
import { messageOf, TapstackError } from '../../base/errors.js';
import { type Account, type ExtendedKey, fingerprintOf } from '../../bitcoin/account.js';
import { formatPath, type Path, samePath } from '../../bitcoin/path.js';
import { refuseTaprootPath } from '../../bitcoin/script-type.js';
import { type Card, type CardKey, type PathKey, storedPathOf } from '../../card/card.js';
import { CardRefusal } from '../../card/card-errors.js';
import type { JournalEntry, JournalFile } from '../../store/journal-file.js';
import type { Context } from '../context.js';
import { type Job, type Warned, warningsOf, withWarnings } from '../job.js';
import { checkChainCode } from '../state/chain-code-check.js';
import { filesOf } from '../state/files.js';
import { faultWarnings } from '../state/record.js';
import { changedPathNotice, originalPathOf } from '../state/saved-path.js';
import { unfinishedSetupWarnings } from '../state/unfinished.js';
import { type Contact, tapsignerKind } from './with-card.js';
import { type Pin, withPins } from './with-pins.js';

/** A job's part in a session. */
export type SessionWork<T> = {
  /** Throws if the job cannot be done on this card, before anyone is asked for a PIN. */
  readonly check?: (card: Card) => void;
  readonly work: (session: PinSession) => Promise<T>;
};

/**
 * Runs `work` on a verified card that is set up and unlocked. Then it puts the card's original path back, whether this
 * job or an interrupted one changed it. The session's warnings are added to the result.
 */
export function withPinSession<T extends object>(
  context: Context,
  job: Job & { readonly pin: Pin },
  { check, work }: SessionWork<T>,
): Promise<T & Warned> {
  return withPins(context, job, tapsignerKind, {
    check(card: Card): void {
      storedPathOf(card);
      check?.(card);
    },
    work: (card, { pin }, contact) => new PinSession(context, job, { card, pin, contact }).run(work),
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

/**
 * A card and its PIN, for one contact. Change the card's path only through this, so that the journal knows.
 * Every session ends with {@link finish} or {@link abandon}.
 */
export class PinSession {
  readonly card: Card;
  readonly pin: string;
  /** The path that the card is left with. */
  readonly originalPath: Path;
  /** Add to these freely. */
  readonly warnings: string[] = [];
  readonly #context: Context;
  readonly #contact: Contact;
  readonly #job: Job;
  readonly #journal: JournalFile;
  readonly #found: JournalEntry;
  #isJournalled: boolean;
  #moved = false;
  #lastKey: PathKey | undefined;

  constructor(context: Context, job: Job, { card, pin, contact }: { card: Card; pin: string; contact: Contact }) {
    this.#context = context;
    this.#contact = contact;
    this.card = card;
    this.pin = pin;
    this.#job = job;
    this.#journal = filesOf(context).journal;
    this.#found = this.#journal.of(card.ident);
    this.#isJournalled = this.#found.savedPath !== undefined;
    this.originalPath = originalPathOf(storedPathOf(card), this.#found);
  }

  /** `xpub` of the master key, which also settles a chain-code check that set-up left open. */
  async masterKey(): Promise<CardKey> {
    const master = await this.card.masterKey(this.pin);
    checkChainCode(this.#context, this.card.ident, master);
    return master;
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
    const master = await this.masterKey();
    this.#journalChange(path);
    const key = await this.card.derive(this.pin, path);
    if (key.warning) this.warnings.push(key.warning);
    return accountOf(master, key);
  }

  /** `derive` alone, to sign under `path`. Its key is unproven until a signature verifies against it. */
  async usePath(path: Path): Promise<PathKey> {
    this.#journalChange(path);
    this.#lastKey = await this.card.setPath(this.pin, path);
    return this.#lastKey;
  }

  /** Whether the card holds `path` now, so that signing under it needs no {@link usePath}. */
  holds(path: Path): boolean {
    return samePath(storedPathOf(this.card), path);
  }

  /** Puts the card's original path back now. It sends nothing if the card holds it. */
  async putPathBack(): Promise<void> {
    if (!this.holds(this.originalPath)) {
      this.#job.messages?.setMessage(`Putting the card's path back to ${formatPath(this.originalPath)}.`);
      await this.card.setPath(this.pin, this.originalPath);
    }
    if (this.#isJournalled) this.#journal.note(this.card.ident, { savedPath: undefined });
    this.#isJournalled = false;
  }

  /** Runs `work`, and ends the session however that goes. */
  async run<T extends object>(work: (session: PinSession) => Promise<T>): Promise<T & Warned> {
    try {
      return withWarnings(await work(this), await this.finish());
    } catch (error) {
      throw await this.abandon(error);
    }
  }

  /** Ends a job that is done, and returns its warnings. A path that cannot be put back is one more of them. */
  async finish(): Promise<string[]> {
    this.#settlePinChange();
    try {
      await this.putPathBack();
    } catch (error) {
      const later = changedPathNotice(this.card.ident, formatPath(this.originalPath));
      this.warnings.push(this.holds(this.originalPath) ? messageOf(error) : `${messageOf(error)} ${later}`);
    }
    const { ident } = this.card;
    const known = [...faultWarnings(this.#context, ident), ...unfinishedSetupWarnings(this.#context, ident)];
    return [...new Set([...known, ...this.warnings])];
  }

  /** Ends a job that failed: puts the path back if that is safe, and returns the error to throw. */
  async abandon(error: unknown): Promise<unknown> {
    await this.#tidyAfter(error);
    this.#settlePinChange();
    return this.#explain(error);
  }

  /** Once the card has taken a PIN, its owner knows which one is active, and no later job may try a second. */
  #settlePinChange(): void {
    const { pinChange, setup } = this.#found;
    if (!pinChange || !this.#contact.isPinProven()) return;
    const settled = { pinChange: undefined, setup: setup && { ...setup, pinSettled: true } };
    this.warnings.push(
      `A PIN change on ${this.card.ident} was interrupted. The PIN that you just gave is the right one.`,
      ...warningsOf(() => this.#journal.note(this.card.ident, settled)),
    );
  }

  #journalChange(path: Path): void {
    this.#moved = true;
    if (samePath(path, this.originalPath)) return;
    // Until the reply comes, the card may hold either path.
    const temporary = [storedPathOf(this.card), path]
      .filter((held) => !samePath(held, this.originalPath))
      .map(formatPath);
    this.#journal.note(this.card.ident, { savedPath: { original: formatPath(this.originalPath), temporary } });
    this.#isJournalled = true;
  }

  /** Never risks a second wrong try, nor drops the journal's note while the card's path is in doubt. */
  async #tidyAfter(error: unknown): Promise<void> {
    const refused = error instanceof CardRefusal;
    if (refused && error.code === 'wrong-pin' && !this.holds(this.originalPath)) return;
    if (this.#moved && (refused || !this.holds(this.originalPath))) await this.putPathBack().catch(() => {});
  }

  /** Adds what this failure leaves the user to know. */
  #explain(error: unknown): unknown {
    if (!(error instanceof TapstackError)) return error;
    const isPinInDoubt = error.code === 'wrong-pin' && this.#found.pinChange;
    const isPathInDoubt = this.#isJournalled && (this.#moved || !this.holds(this.originalPath));
    if (!isPinInDoubt && !isPathInDoubt) return error;
    const before =
      isPinInDoubt && 'A PIN change was interrupted, so the card may hold the old PIN or the new. Try the other one.';
    const after = isPathInDoubt && changedPathNotice(this.card.ident, formatPath(this.originalPath));
    return new AdvisedError(error.code, error.message, before || '', ...adviceOf(error), after || '');
  }
}
