import { fromHex, sameBytes, toHex } from '../../base/bytes.js';
import { type Account, type Deriver, fingerprintOf } from '../account.js';
import { formatPath, isHardened, MAX_ACCOUNT_DEPTH, type Path } from '../path.js';
import type { KeyOrigin, Origin, ScriptHints } from '../psbt/psbt.js';
import { MAX_WALLET_KEYS } from '../wallet/wallet-descriptor.js';
import { keysNear } from './final-inputs.js';

/** The public keys of one card, as far as they have been read from it. */
export type CardKeys = {
  readonly ident?: string;
  readonly fingerprint: string;
  readonly accounts: readonly Account[];
  /** Why no coins should be sent to it, in sentences. */
  readonly faults?: readonly string[];
};

/** A key that we derived ourselves. */
export type OurKey = { readonly account: Account; readonly subpath: Path; readonly publicKey: Uint8Array };

/** What became of a claim that a key is the card's. */
export type Verdict =
  | { readonly kind: 'ours'; readonly key: OurKey }
  /** `actual` is set if it is the card's all the same, in another account than the one named. */
  | { readonly kind: 'false'; readonly actual?: Account | undefined }
  /** Its account has to be read from the card first. */
  | { readonly kind: 'unchecked'; readonly account: Path; readonly subpath: Path }
  /** The card cannot derive a key on such a path. */
  | { readonly kind: 'unreachable' };

/** The card signs two steps below an account. A few more are followed, to tell a lie from a key that is out of reach. */
export const MAX_PLAIN_STEPS = 4;

/** What a watch-only wallet writes if it was never told the fingerprint. */
const NO_FINGERPRINT = '00000000';

/**
 * Tests a PSBT's claims about keys against one card.
 *
 * A key is the card's if it derives, whatever its fingerprint. A fingerprint only makes a claim, so that a key which
 * carries the card's and does not derive is a lie. That holds too for a wrong one that the inputs use for the card.
 */
export class Keyring {
  readonly derive: Deriver;
  /** Accounts that were claimed and are not known, by their printed path. */
  readonly unchecked = new Map<string, Path>();
  /** Whether a key derived under a fingerprint that is not the card's. */
  isMislabelled = false;
  readonly #card: CardKeys | undefined;
  readonly #byPath: ReadonlyMap<string, Account>;
  // A wallet that was given a bare xpub, such as Electrum, treats that key as the root.
  readonly #byOwnFingerprint: ReadonlyMap<string, Account>;
  /** Wrong fingerprints that stand for the card in this PSBT. */
  readonly #aliases = new Set<string>();
  /** With no other sign of the card, a key without a fingerprint may turn out to be its own. */
  readonly #triesUnlabelled: boolean;
  readonly #inputOrigins: readonly KeyOrigin[];
  #nearby: ReadonlyMap<string, KeyOrigin> | undefined;

  constructor(card: CardKeys | undefined, inputs: readonly ScriptHints[], derive: Deriver) {
    const accounts = card?.accounts ?? [];
    this.derive = derive;
    this.#card = card;
    this.#byPath = new Map(accounts.map((account) => [formatPath(account.path), account]));
    this.#byOwnFingerprint = new Map(accounts.map((account) => [fingerprintOf(account.publicKey), account]));
    const origins = card ? inputs.flatMap(({ origins }) => origins.slice(0, MAX_WALLET_KEYS)) : [];
    this.#inputOrigins = origins;
    if (card) this.#aliases.add(reversed(card.fingerprint));
    for (const origin of origins) if (this.#derivesUnnamed(origin)) this.#aliases.add(origin.fingerprint);
    this.#triesUnlabelled = card !== undefined && !origins.some((origin) => this.isClaimedBy(origin));
  }

  /** Whether an origin carries the card's fingerprint, or one that stands for it. */
  isClaimedBy(origin: Origin): boolean {
    return this.#isNamedBy(origin) || this.#aliases.has(origin.fingerprint);
  }

  /** The origins of an input or an output that are the card's, or say that they are. */
  claimsIn({ origins }: Pick<ScriptHints, 'origins'>): KeyOrigin[] {
    const claims = origins.filter(
      (origin, at) => this.#isNamedBy(origin) || (at < MAX_WALLET_KEYS && this.#derivesUnnamed(origin)),
    );
    if (claims.length > 0) return claims;
    // Cosigners may share a wrong fingerprint with the card, so it makes a claim only where no key derives.
    const aliased = origins.filter((origin) => this.isClaimedBy(origin));
    const suspects = this.#triesUnlabelled
      ? origins.filter(({ fingerprint }) => fingerprint === NO_FINGERPRINT)
      : aliased;
    const unread = suspects.slice(0, MAX_WALLET_KEYS).filter((origin) => this.#verdictOn(origin).kind === 'unchecked');
    return unread.length > 0 ? unread : aliased;
  }

  /** Tests a claim, and notes an account that must be read for it. */
  check(claim: KeyOrigin): Verdict {
    const verdict = this.#verdictOn(claim);
    if (verdict.kind === 'unchecked') this.unchecked.set(formatPath(verdict.account), verdict.account);
    if (verdict.kind === 'ours' && !this.#isNamedBy(claim)) this.isMislabelled = true;
    return verdict;
  }

  /** The origin of a key that comes with none, if it is the card's and not far past those that are being spent. */
  originOf(publicKey: Uint8Array): KeyOrigin | undefined {
    if (!this.#nearby) {
      const verdicts = this.#inputOrigins.filter((origin) => this.isClaimedBy(origin)).map((at) => this.#verdictOn(at));
      const spent = verdicts.flatMap((verdict) => (verdict.kind === 'ours' ? [verdict.key] : []));
      this.#nearby = keysNear(spent.length > 0 ? [...this.#byPath.values()] : [], spent, this.derive);
    }
    return this.#nearby.get(toHex(publicKey));
  }

  #isNamedBy({ fingerprint }: Origin): boolean {
    return fingerprint === this.#card?.fingerprint || this.#byOwnFingerprint.has(fingerprint);
  }

  #derivesUnnamed(origin: KeyOrigin): boolean {
    return !this.#isNamedBy(origin) && this.#verdictOn(origin).kind === 'ours';
  }

  #verdictOn(origin: KeyOrigin): Verdict {
    const { fingerprint, path, publicKey } = origin;
    const depth = path.findLastIndex(isHardened) + 1;
    const root = fingerprint === this.#card?.fingerprint ? [] : (this.#byOwnFingerprint.get(fingerprint)?.path ?? []);
    const accountPath = [...root, ...path.slice(0, depth)];
    const subpath = path.slice(depth);
    if (!accountPath.every(isHardened) || accountPath.length > MAX_ACCOUNT_DEPTH || subpath.length > MAX_PLAIN_STEPS) {
      return { kind: 'unreachable' };
    }
    const stated = this.#byPath.get(formatPath(accountPath));
    const derivesIt = (candidate: Account): boolean => sameBytes(this.derive(candidate, subpath), publicKey);
    const known = [...this.#byPath.values()];
    // A wallet that lacks the fingerprint has often had to guess the account's path as well.
    const account = (fingerprint === NO_FINGERPRINT ? known : stated ? [stated] : []).find(derivesIt);
    if (account) return { kind: 'ours', key: { account, subpath, publicKey } };
    if (!stated) return { kind: 'unchecked', account: accountPath, subpath };
    return { kind: 'false', actual: this.#isNamedBy(origin) ? known.find(derivesIt) : undefined };
  }
}

/** Whether a wallet may mean a card by this fingerprint: its own, zeros, or its own with the bytes reversed. */
export function mayStandFor(written: string, fingerprint: string): boolean {
  return [fingerprint, NO_FINGERPRINT, reversed(fingerprint)].includes(written);
}

function reversed(fingerprint: string): string {
  return toHex(fromHex(fingerprint).reverse());
}

export function pathOfKey({ account, subpath }: OurKey): Path {
  return [...account.path, ...subpath];
}

export function cardCanSignWith({ subpath }: Pick<OurKey, 'subpath'>): boolean {
  return subpath.length <= 2;
}

/** The card's limit, for a message that names a path beyond it. */
export const cardReach = `the card signs only with up to ${MAX_ACCOUNT_DEPTH} hardened steps and then at most 2 plain ones`;
