import { fromHex, sameBytes, toHex } from '../../base/bytes.js';
import { type Account, type Deriver, fingerprintOf } from '../account.js';
import { isHardened, MAX_ACCOUNT_DEPTH, MAX_SUBPATH_DEPTH, type Path, samePath } from '../path.js';
import type { KeyOrigin, Origin } from '../psbt/psbt.js';

/** The public keys of one card, as far as they have been read from it. */
export type CardKeys = {
  readonly ident?: string;
  readonly fingerprint: string;
  readonly accounts: readonly Account[];
  /** Why no coins should be sent to it, in sentences. */
  readonly faults?: readonly string[];
};

/** A key that we derived ourselves. Its account's fingerprint tells whose card it is. */
export type OurKey = { readonly account: Account; readonly subpath: Path; readonly publicKey: Uint8Array };

/** A key origin that points to one of our cards, and what came of testing it. */
export type Claim = { readonly origin: KeyOrigin; readonly card: CardKeys } & (
  | { readonly kind: 'derived'; readonly key: OurKey }
  /** `actual` is set if it is the card's all the same, in another account than the one named. */
  | { readonly kind: 'false'; readonly actual: Account | undefined }
  /** Its account has to be read from the card first. */
  | { readonly kind: 'unread'; readonly account: Path; readonly subpath: Path }
  /** The card cannot derive a key on such a path. */
  | { readonly kind: 'unreachable' }
);

/** The card signs two steps below an account. A few more are followed, to tell a lie from a key that is out of reach. */
const MAX_PLAIN_STEPS = 4;

/** What a watch-only wallet writes if it was never told the fingerprint. */
const NO_FINGERPRINT = '00000000';

/**
 * Tests a PSBT's key origins against all our cards.
 *
 * A key is a card's if it derives, whatever its fingerprint. A fingerprint only makes a claim, so a key that carries a
 * card's and does not derive is a lie. That holds too for a wrong one, once a key of the card has derived under it.
 */
export class Keyring {
  /** The cards of which a key derived under a wrong fingerprint. */
  readonly mislabelled = new Set<CardKeys>();
  readonly #cards: readonly CardKeys[];
  readonly #derive: Deriver;
  /** The card, and the key of it, that each true fingerprint names. */
  readonly #roots = new Map<string, { readonly card: CardKeys; readonly path: Path }>();
  readonly #aliases = new Map<string, CardKeys>();
  #presumed: CardKeys | undefined;

  constructor(cards: readonly CardKeys[], derive: Deriver) {
    this.#cards = cards;
    this.#derive = derive;
    for (const card of cards.toReversed()) {
      // A wallet that was given a bare xpub, such as Electrum, treats that key as the root.
      for (const { publicKey, path } of card.accounts) this.#roots.set(fingerprintOf(publicKey), { card, path });
      this.#roots.set(card.fingerprint, { card, path: [] });
      this.#aliases.set(reversed(card.fingerprint), card);
    }
  }

  /** The card whose fingerprint an origin carries, or one that stands for it. */
  cardOf({ fingerprint }: Origin): CardKeys | undefined {
    return this.#roots.get(fingerprint)?.card ?? this.#aliases.get(fingerprint);
  }

  /** From now on, an unread account without a fingerprint may be this card's. */
  presume(card: CardKeys): void {
    this.#presumed = card;
  }

  /** The origins of one input or output that are our cards', or say that they are. */
  claimsIn(origins: readonly KeyOrigin[]): Claim[] {
    const firm = origins.map((origin) => this.#firmClaim(origin));
    const claims = firm.filter((claim) => claim !== undefined);
    // Cosigners may share a wrong fingerprint with a card, so it makes a claim only where no key derives.
    const present = new Set(claims.map(({ card }) => card));
    const suspects = origins.flatMap((origin, at) => {
      const card = (origin.fingerprint === NO_FINGERPRINT && this.#presumed) || this.cardOf(origin);
      return card && !firm[at] && !present.has(card) ? [this.#test(origin, card)] : [];
    });
    const unread = suspects.filter(({ kind }) => kind === 'unread');
    if (claims.length + unread.length > 0) return [...claims, ...unread];
    return suspects.filter(({ origin, card }) => this.cardOf(origin) === card);
  }

  /** The claim of an origin that has a card's true fingerprint, or that derives without it. */
  #firmClaim(origin: KeyOrigin): Claim | undefined {
    const named = this.#roots.get(origin.fingerprint);
    if (named) return this.#test(origin, named.card);
    const alias = this.#aliases.get(origin.fingerprint);
    for (const card of alias ? [alias, ...this.#cards] : this.#cards) {
      const claim = this.#test(origin, card);
      if (claim.kind !== 'derived') continue;
      this.#aliases.set(origin.fingerprint, card);
      this.mislabelled.add(card);
      return claim;
    }
    return undefined;
  }

  #test(origin: KeyOrigin, card: CardKeys): Claim {
    const { fingerprint, path, publicKey } = origin;
    const root = this.#roots.get(fingerprint);
    const depth = path.findLastIndex(isHardened) + 1;
    const [accountPath, subpath] = [[...(root?.path ?? []), ...path.slice(0, depth)], path.slice(depth)];
    if (!accountPath.every(isHardened) || accountPath.length > MAX_ACCOUNT_DEPTH || subpath.length > MAX_PLAIN_STEPS) {
      return { origin, card, kind: 'unreachable' };
    }
    const stated = card.accounts.filter((account) => samePath(account.path, accountPath));
    const derivesIt = (account: Account): boolean => sameBytes(this.#derive(account, subpath), publicKey);
    // A wallet that lacks the fingerprint has often had to guess the account's path as well.
    const account =
      stated.find(derivesIt) ?? (fingerprint === NO_FINGERPRINT ? card.accounts.find(derivesIt) : undefined);
    if (account) return { origin, card, kind: 'derived', key: { account, subpath, publicKey } };
    if (stated.length === 0) return { origin, card, kind: 'unread', account: accountPath, subpath };
    return { origin, card, kind: 'false', actual: root && card.accounts.find(derivesIt) };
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

export function keysOfCard(keys: readonly OurKey[], card: CardKeys | undefined): OurKey[] {
  return keys.filter(({ account }) => account.fingerprint === card?.fingerprint);
}

export function cardCanSignWith({ subpath }: Pick<OurKey, 'subpath'>): boolean {
  return subpath.length <= MAX_SUBPATH_DEPTH;
}

/** The card's limit, for a message that names a path beyond it. */
export const cardReach = `the card signs only with up to ${MAX_ACCOUNT_DEPTH} hardened steps and then at most 2 plain ones`;
