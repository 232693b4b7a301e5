import { secp256k1 } from '@noble/curves/secp256k1.js';
import type { HDKey } from '@scure/bip32';
import { type RandomSource, sha256, toHex, utf8 } from '../../base/bytes.js';
import type { Product } from '../card-status.js';
import { maxPinLength } from '../pin.js';
import { type CommandName, reportsEveryNonce } from '../protocol.js';
import { bytesOf, publicKey } from '../replies.js';
import { maskPin, sessionKeyOf, xor } from '../session-key.js';
import { challengeDigest } from '../signatures.js';
import { type Identity, manufacture, seededRandom, simulatorPin } from './factory.js';
import type { SimulatedSlotState, SimulatorState } from './simulator-state.js';
import { StoredPin } from './stored-pin.js';
import { argumentsOf, type Message, Refusal, type Request } from './wire.js';

/** What kind of card to simulate. */
export type AppletOptions = {
  /** Every key follows from this, so two seeds are two cards. Default: `demo`. */
  readonly seed?: string;
  /** Default: `TAPSIGNER`. */
  readonly product?: Product | 'SATSCARD';
  /** `0.9.0` changes its nonce silently on errors, and takes any new PIN. Default: `1.0.3`. */
  readonly firmware?: string;
  /** The printed PIN. Default: `123456`. */
  readonly pin?: string;
  /** Starts with a key and one backup, at the given path or m/84h/0h/0h. Default: a blank card. */
  readonly setUp?: boolean | { readonly path: readonly number[] };
  /** The slots that a SATSCARD has used. Only the last can be sealed. Default: the first is sealed, as when sold. */
  readonly slots?: readonly SimulatedSlotState[];
  /** A SATSCARD writes its addresses for the test network. */
  readonly testnet?: boolean;
  /** Carries on from an earlier `state` of a card with the same seed, in place of `setUp` and `slots`. */
  readonly state?: SimulatorState;
  /** Which key signs a `derive` reply: `master` as real cards do (the default), or `derived` as specified. */
  readonly deriveSigner?: 'master' | 'derived';
  /** Whether one `sign` in eight fails with 205. Default: true. */
  readonly unlucky?: boolean;
  /** The source of nonces and luck. Default: one seeded with `seed`. */
  readonly random?: RandomSource;
};

/** HDKey types these as nullable, for keys that are only public. */
export type FullKey = HDKey & Readonly<Record<'privateKey' | 'publicKey' | 'chainCode', Uint8Array>>;

const freeTries = 3;
const lockoutSeconds = 15;
/** The program on the card: one request in, one reply out. This is the part that every product shares. */
export abstract class Applet {
  readonly identity: Identity;
  protected readonly options: AppletOptions;
  protected readonly seed: string;
  protected readonly product: Product | 'SATSCARD';
  protected readonly firmware: string;
  protected readonly random: RandomSource;
  protected readonly pin: StoredPin;
  protected readonly memory: SimulatorState;
  #nonce: Uint8Array;

  constructor(options: AppletOptions, fromFactory: (seed: string) => Partial<SimulatorState>) {
    this.options = options;
    this.seed = options.seed ?? 'demo';
    this.product = options.product ?? 'TAPSIGNER';
    this.firmware = options.firmware ?? '1.0.3';
    this.random = options.random ?? seededRandom(this.seed);
    this.identity = manufacture(this.seed);
    this.memory = structuredClone(options.state) ?? {
      version: 1,
      backups: 0,
      wrongPins: 0,
      authDelay: 0,
      ...fromFactory(this.seed),
    };
    this.pin = new StoredPin(this.identity.publicKey, options.pin ?? simulatorPin, this.memory.pinHash);
    this.#nonce = this.random(16);
  }

  get state(): SimulatorState {
    const pinHash = this.pin.hash;
    return { ...structuredClone(this.memory), ...(pinHash && { pinHash }) };
  }

  /** The nonce does not survive a loss of power. */
  powerUp(): void {
    this.#nextNonce();
  }

  lockOut(): void {
    this.memory.wrongPins = freeTries;
    this.memory.authDelay = lockoutSeconds;
  }

  answer(request: Request | undefined): Message {
    try {
      if (!request) throw new Refusal('badCbor');
      return this.#run(request);
    } catch (error) {
      if (error instanceof Refusal) return this.refuse(error);
      throw error;
    }
  }

  refuse(refusal: Refusal): Message {
    if (!reportsEveryNonce(this.firmware)) this.#nextNonce();
    return refusal.reply;
  }

  /** The product's own fields of `status`. */
  protected abstract productStatus(): Message;

  /** What `check` signs after the two nonces. */
  protected abstract checkEnding(): Uint8Array;

  protected abstract tapUrl(): string;

  /** Runs one of the product's own commands. Each uses up the nonce. */
  protected abstract runOwn(request: Request): Message;

  #run(request: Request): Message {
    switch (request.cmd) {
      case 'status':
        return this.#status();
      case 'certs':
        return {
          cert_chain: this.identity.certificates,
          // Early firmware repeats the nonce here. It does not change it: cktap goes on to use the one from `status`.
          card_nonce: reportsEveryNonce(this.firmware) ? undefined : this.#nonce,
        };
      case 'wait':
        this.memory.authDelay = Math.max(0, this.memory.authDelay - 1);
        return { success: true, auth_delay: this.memory.authDelay || undefined };
      case 'nfc':
        return { url: this.tapUrl() };
      case 'check': {
        const digest = this.challenge(request, this.checkEnding());
        return { auth_sig: this.signWith(this.identity.privateKey, digest), card_nonce: this.#nextNonce() };
      }
      default:
        return { ...this.runOwn(request), card_nonce: this.#nextNonce() };
    }
  }

  #status(): Message {
    return {
      proto: 1,
      ver: this.firmware,
      birth: 800_000,
      ...this.productStatus(),
      pubkey: this.identity.publicKey,
      card_nonce: this.#nonce,
      auth_delay: this.memory.authDelay || undefined,
    };
  }

  /** Adds a nonce and a signature to the fields of a tap URL. */
  protected signedUrl(page: string, fields: string, privateKey: Uint8Array): string {
    const signed = `${fields}&n=${toHex(this.random(8))}&s=`;
    return `${page}#${signed}${toHex(this.signWith(privateKey, sha256(utf8(signed))))}`;
  }

  /** The reply to `sign`, unless the card is unlucky. */
  protected signDigest(slot: number, key: FullKey, maskedDigest: Uint8Array, sessionKey: Uint8Array): Message {
    if (this.options.unlucky !== false && (this.random(1)[0] as number) % 8 === 0) throw new Refusal('unluckyNumber');
    return { slot, sig: this.signWith(key.privateKey, xor(maskedDigest, sessionKey)), pubkey: key.publicKey };
  }

  /** Checks the PIN, and returns the session key. */
  protected authenticate(request: Request): Uint8Array {
    if (!request.epubkey || !request.xcvc) throw new Refusal('needsAuth');
    if (this.memory.authDelay > 0) throw new Refusal('rateLimited');
    const { epubkey, xcvc } = argumentsOf(request, { epubkey: publicKey, xcvc: bytesOf(0, maxPinLength) });
    const sessionKey = sessionKeyOf(this.identity.privateKey, epubkey);
    if (!this.pin.matches(maskPin(xcvc, sessionKey, this.#nonce, request.cmd as CommandName))) {
      if (++this.memory.wrongPins >= freeTries) this.lockOut();
      throw new Refusal('badAuth');
    }
    this.memory.wrongPins = 0;
    return sessionKey;
  }

  protected challenge(request: Request, ...rest: Uint8Array[]): Uint8Array {
    const { nonce } = argumentsOf(request, { nonce: bytesOf(16) });
    if (new Set(nonce).size === 1) throw new Refusal('weakNonce');
    return challengeDigest(this.#nonce, nonce, ...rest);
  }

  /** Tries until R is low. All attempts share one random draw, so that later draws do not depend on the digest. */
  protected signWith(privateKey: Uint8Array, digest: Uint8Array): Uint8Array {
    for (let extraEntropy = this.random(32); ; extraEntropy = sha256(extraEntropy)) {
      const signature = secp256k1.sign(digest, privateKey, { prehash: false, extraEntropy });
      if ((signature[0] as number) < 0x80) return signature;
    }
  }

  #nextNonce(): Uint8Array {
    this.#nonce = this.random(16);
    return this.#nonce;
  }
}
