import { sameBytes } from '../../base/bytes.js';
import { type Account, createDeriver, type Deriver, fingerprintOf } from '../account.js';
import { formatPath, isHardened, MAX_ACCOUNT_DEPTH, type Path } from '../path.js';
import type { KeyOrigin, Origin } from '../psbt/psbt.js';

/** The public keys of one card, as far as they have been read from it. */
export type CardKeys = { readonly ident?: string; readonly fingerprint: string; readonly accounts: readonly Account[] };

/** A key that we derived ourselves. */
export type OurKey = { readonly account: Account; readonly subpath: Path; readonly publicKey: Uint8Array };

/** What became of a claim that a key is the card's. */
export type Verdict =
  | { readonly kind: 'ours'; readonly key: OurKey }
  | { readonly kind: 'false' }
  /** Its account has to be read from the card first. */
  | { readonly kind: 'unchecked' }
  /** The card cannot derive a key on such a path. */
  | { readonly kind: 'unreachable' };

// The card signs two steps below an account. A few more are followed, to tell a lie from a key that is out of reach.
const MAX_PLAIN_STEPS = 4;

/** Tests a PSBT's claims about keys against one card. */
export class Keyring {
  readonly derive: Deriver = createDeriver();
  /** Accounts that were claimed and are not known, by their printed path. */
  readonly unchecked = new Map<string, Path>();
  readonly #card: CardKeys | undefined;
  readonly #byPath: ReadonlyMap<string, Account>;
  // A wallet that was given a bare xpub, such as Electrum, treats that key as the root.
  readonly #byOwnFingerprint: ReadonlyMap<string, Account>;

  constructor(card: CardKeys | undefined) {
    const accounts = card?.accounts ?? [];
    this.#card = card;
    this.#byPath = new Map(accounts.map((account) => [formatPath(account.path), account]));
    this.#byOwnFingerprint = new Map(accounts.map((account) => [fingerprintOf(account.publicKey), account]));
  }

  /** Whether an origin says that its key is the card's. */
  isNamedBy({ fingerprint }: Origin): boolean {
    return fingerprint === this.#card?.fingerprint || this.#byOwnFingerprint.has(fingerprint);
  }

  /** Tests an origin that names the card. */
  check({ fingerprint, path, publicKey }: KeyOrigin): Verdict {
    const depth = path.findLastIndex(isHardened) + 1;
    const root = fingerprint === this.#card?.fingerprint ? [] : (this.#byOwnFingerprint.get(fingerprint)?.path ?? []);
    const accountPath = [...root, ...path.slice(0, depth)];
    const subpath = path.slice(depth);
    if (!accountPath.every(isHardened) || accountPath.length > MAX_ACCOUNT_DEPTH || subpath.length > MAX_PLAIN_STEPS) {
      return { kind: 'unreachable' };
    }
    const account = this.#byPath.get(formatPath(accountPath));
    if (!account) {
      this.unchecked.set(formatPath(accountPath), accountPath);
      return { kind: 'unchecked' };
    }
    const isOurs = sameBytes(this.derive(account, subpath), publicKey);
    return isOurs ? { kind: 'ours', key: { account, subpath, publicKey } } : { kind: 'false' };
  }
}

export function pathOfKey({ account, subpath }: OurKey): Path {
  return [...account.path, ...subpath];
}

export function cardCanSignWith({ subpath }: OurKey): boolean {
  return subpath.length <= 2;
}
