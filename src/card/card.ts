import { AdvisedError } from '../base/advice.js';
import { concat, sameBytes, sha256, utf8 } from '../base/bytes.js';
import { TapstackError } from '../base/errors.js';
import { formatPath, HARDENED, MAX_ACCOUNT_DEPTH, MAX_SUBPATH_DEPTH } from '../bitcoin/path.js';
import { badReply, badSignature } from './card-errors.js';
import { type CardStatus, statusFrom } from './card-status.js';
import { checkNewPin } from './pin.js';
import { defaultPath, maxBackups } from './protocol.js';
import { type ConnectOptions, type SelectedCard, Session, selectCard } from './session.js';
import { xor } from './session-key.js';
import { challengeDigest, isPublicKey, isSignedBy, untilSigned } from './signatures.js';
import type { TapUrl } from './tap-url.js';
import type { CardLink } from './transport.js';

/** A BIP-32 public key and its chain code. A card's xpub has no parent fingerprint and no useful network. */
export type CardKey = {
  readonly path: readonly number[];
  readonly publicKey: Uint8Array;
  readonly chainCode: Uint8Array;
};

/** The result of `derive`. */
export type PathKey = CardKey & { readonly masterPublicKey: Uint8Array };

/** An account key for which the card has shown that it can sign. */
export type DerivedKey = PathKey & {
  /** For the user, if the reply's own signature was of no known form. The key is proven all the same. */
  readonly warning: string | undefined;
};

/** One digest to sign. */
export type DigestRequest = {
  readonly digest: Uint8Array;
  /** Up to two unhardened steps below the card's stored path. */
  readonly subpath: readonly number[];
  /** The key that must have signed, as the caller derived it. */
  readonly publicKey: Uint8Array;
};

/**
 * A verified TAPSIGNER or SATSCHIP, for as long as it lies on the reader. Await each call before the next.
 *
 * A method that takes the PIN first waits out any lockout, repeats a command that failed by chance, and never repeats
 * a wrong PIN. If it fails with a `CardRefusal` the card did nothing; after any other failure it may have acted.
 */
export class Card {
  /** Where the card is, such as the reader's name. Safe to print. */
  readonly place: string;
  readonly #session: Session;
  #master: CardKey | undefined;

  private constructor(session: Session, { place }: CardLink) {
    this.#session = session;
    this.place = place;
  }

  /**
   * Selects the applet, follows the certificates to a trusted root and has the card prove its key: three commands.
   * Fails with `not-genuine`, or with `foreign-card`, whose message names a SATSCARD. The caller still closes the link.
   */
  static async connect(link: CardLink, options: ConnectOptions = {}): Promise<Card> {
    return Card.verify(await selectCard(link, options));
  }

  /** {@link connect}, for a card that is already selected. */
  static async verify(selected: SelectedCard): Promise<Card> {
    return new Card(await Session.open(selected, { statusFrom }), selected.link);
  }

  /** The name printed on the card. */
  get ident(): string {
    return this.status.ident;
  }

  /** The status as of the last command, wrong PINs included. Reading it sends nothing. */
  get status(): CardStatus {
    return this.#session.status;
  }

  /** `status`: asks again. Needed only if the card may have left. */
  async refresh(): Promise<CardStatus> {
    await this.#session.refresh();
    return this.status;
  }

  /** `wait`, until the card will look at a PIN again. Sends nothing to a card that is not locked. */
  waitOutLockout(onSecond?: (secondsLeft: number) => void): Promise<void> {
    return this.#session.waitOutLockout(onSecond);
  }

  /** `new`: has the card pick its master key, once and for good. Compare {@link masterKey}'s chain code afterwards. */
  async pickKey(pin: string, chainCode: Uint8Array): Promise<void> {
    if (chainCode.length !== 32) throw new TapstackError('bad-input', 'A chain code has 32 bytes (64 hex digits).');
    if (this.status.path)
      throw new AdvisedError('already-set-up', `${this.ident} has already picked its key.`, {
        code: 'use-set-up-card',
      });
    await this.#session.authenticate('new', pin, () => ({ slot: 0, chain_code: new Uint8Array(chainCode) }));
    this.#update({ path: defaultPath });
  }

  /** `xpub` of the master key. The card is asked only once in each contact. */
  async masterKey(pin: string): Promise<CardKey> {
    this.#master ??= await this.#xpub(pin, true);
    return this.#master;
  }

  /** `xpub` at the stored path. The card does not sign this reply: see {@link proveKey}. */
  accountKey(pin: string): Promise<CardKey> {
    return this.#xpub(pin, false);
  }

  /** `read`: the public key at the stored path, with its signature verified. */
  async read(pin: string): Promise<Uint8Array> {
    storedPathOf(this);
    return untilSigned(async () => {
      const nonce = this.#session.random(16);
      const { reply, cardNonce, sessionKey } = await this.#session.authenticate('read', pin, () => ({ nonce }));
      const publicKey = concat([reply.pubkey.subarray(0, 1), xor(reply.pubkey.subarray(1), sessionKey)]);
      const slot = Uint8Array.of(0);
      if (!isSignedBy(publicKey, challengeDigest(cardNonce, nonce, slot), reply.sig)) throw badSignature('read');
      return publicKey;
    });
  }

  /**
   * Proves that `key` is the one at the stored path, by a test `sign` of a random digest with its child 0/0.
   * Unlike {@link read} this covers the chain code, on which every address depends.
   */
  async proveKey(pin: string, key: Pick<CardKey, 'publicKey' | 'chainCode'>): Promise<void> {
    const { HDKey } = await import('@scure/bip32');
    const child = new HDKey({ publicKey: key.publicKey, chainCode: key.chainCode }).deriveChild(0).deriveChild(0);
    const digest = sha256(utf8('tapstack key proof'), this.#session.random(32));
    await this.sign(pin, { digest, subpath: [0, 0], publicKey: child.publicKey as Uint8Array });
  }

  /**
   * `derive`, then {@link proveKey}: stores `path` on the card and returns its key. The caller puts the old path back.
   * A real card signs the reply over the master chain code, so this also calls {@link masterKey}.
   * `beforeProof` runs once the card holds the path.
   */
  async derive(pin: string, path: readonly number[], beforeProof?: () => Promise<void>): Promise<DerivedKey> {
    const { key, signs } = await this.#derive(pin, path);
    const recognised = signs(key) || signs(await this.masterKey(pin));
    if (this.#master && !sameBytes(this.#master.publicKey, key.masterPublicKey)) {
      throw badReply('derive', 'names another master key');
    }
    await beforeProof?.();
    await this.proveKey(pin, key);
    const warning = 'The card signed its "derive" reply in an unknown way. A test signature proved the key instead.';
    return { ...key, warning: recognised ? undefined : warning };
  }

  /**
   * `derive` alone, in one command: to put a path back, or before {@link sign}.
   * The key is unproven until a signature verifies against one of its children.
   */
  async setPath(pin: string, path: readonly number[]): Promise<PathKey> {
    return (await this.#derive(pin, path)).key;
  }

  /** `sign`: a 64-byte low-S signature, verified against the request's key. */
  async sign(pin: string, { digest, subpath, publicKey }: DigestRequest): Promise<Uint8Array> {
    storedPathOf(this);
    if (digest.length !== 32) throw new TapstackError('bad-input', 'A digest has 32 bytes.');
    if (subpath.length > MAX_SUBPATH_DEPTH || !subpath.every((step) => isStep(step, 0))) {
      throw new TapstackError(
        'refused',
        `The card signs at most ${MAX_SUBPATH_DEPTH} unhardened steps below its path.`,
      );
    }
    return untilSigned(async () => {
      const { reply } = await this.#session.authenticate('sign', pin, (sessionKey) => ({
        slot: 0,
        subpath,
        digest: xor(digest, sessionKey),
      }));
      if (!sameBytes(reply.pubkey, publicKey)) throw badReply('sign', 'names a key other than the expected one');
      if (!isSignedBy(publicKey, digest, reply.sig)) throw badSignature('sign');
      return reply.sig;
    });
  }

  /** `backup`: the master key, encrypted with the key that is printed on the card. */
  async backup(pin: string): Promise<Uint8Array> {
    storedPathOf(this);
    const { backups } = this.status;
    if (backups === undefined) throw new TapstackError('refused', 'A SATSCHIP cannot be backed up.');
    const { reply } = await this.#session.authenticate('backup', pin, () => ({}));
    this.#update({ backups: Math.min(backups + 1, maxBackups) });
    return reply.data;
  }

  /** `change`: replaces the PIN at once. A TAPSIGNER refuses until it has been backed up. */
  async changePin(pin: string, newPin: string): Promise<void> {
    checkNewPin(newPin);
    await this.#session.authenticate('change', pin, (sessionKey) => ({ data: xor(utf8(newPin), sessionKey) }));
  }

  /** `nfc`: the URL that a phone would open, verified as this card's own. */
  async tapUrl(): Promise<TapUrl> {
    const { decodeNfcReply } = await import('./tap-url.js');
    const decoded = decodeNfcReply(await this.#session.send('nfc'));
    if (decoded.product === 'SATSCARD' || decoded.ident !== this.ident) throw badReply('nfc', "is another card's URL");
    return { ...decoded, product: this.status.product };
  }

  async #xpub(pin: string, master: boolean): Promise<CardKey> {
    const path = storedPathOf(this);
    const { xpub } = (await this.#session.authenticate('xpub', pin, () => ({ master }))).reply;
    const publicKey = xpub.slice(45);
    if (!isPublicKey(publicKey)) throw badReply('xpub', 'holds no valid key');
    return { path: master ? [] : path, publicKey, chainCode: xpub.slice(13, 45) };
  }

  async #derive(pin: string, path: readonly number[]): Promise<DeriveAnswer> {
    storedPathOf(this);
    if (path.length > MAX_ACCOUNT_DEPTH || !path.every((step) => isStep(step, HARDENED))) {
      const rule = `A card's path has at most ${MAX_ACCOUNT_DEPTH} steps, all hardened, as in m/84h/0h/0h.`;
      throw new TapstackError('bad-input', `The card cannot use ${formatPath(path)}.`, rule);
    }
    const nonce = this.#session.random(16);
    const { reply, cardNonce } = await this.#session.authenticate('derive', pin, () => ({ path, nonce }));
    this.#update({ path: [...path] });
    const publicKey = reply.pubkey ?? (path.length === 0 ? reply.master_pubkey : undefined);
    if (!publicKey) throw badReply('derive', 'has no valid pubkey');
    return {
      key: { path: [...path], publicKey, chainCode: reply.chain_code, masterPublicKey: reply.master_pubkey },
      signs: (key) => isSignedBy(key.publicKey, challengeDigest(cardNonce, nonce, key.chainCode), reply.sig),
    };
  }

  #update(change: Partial<CardStatus>): void {
    this.#session.status = { ...this.status, ...change };
  }
}

/** The card's stored path. Fails with `not-set-up` if it has none. */
export function storedPathOf(card: Card): readonly number[] {
  const { path } = card.status;
  if (path) return path;
  throw new AdvisedError('not-set-up', `${card.ident} has not been set up.`, { code: 'set-up-card' });
}

type DeriveAnswer = {
  readonly key: PathKey;
  /** Whether this key signed the reply, over its own chain code. */
  readonly signs: (key: CardKey) => boolean;
};

function isStep(step: number, lowest: number): boolean {
  return Number.isInteger(step) && step >= lowest && step < lowest + HARDENED;
}
