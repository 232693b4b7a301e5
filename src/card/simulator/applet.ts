import { secp256k1 } from '@noble/curves/secp256k1.js';
import { HDKey } from '@scure/bip32';
import * as v from 'valibot';
import { base58check } from '../../base/base58.js';
import { concat, fromHex, sha256, toHex, utf8 } from '../../base/bytes.js';
import { encryptBackup } from '../backup-cipher.js';
import type { Product } from '../card-status.js';
import { maxPinLength, minPinLength } from '../pin.js';
import {
  type CommandName,
  defaultPath,
  hardened,
  maxBackups,
  maxPathDepth,
  maxSubpathDepth,
  reportsEveryNonce,
} from '../protocol.js';
import type { RandomSource } from '../random.js';
import { bytesOf, publicKey, uint32 } from '../replies.js';
import { maskPin, sessionKeyOf } from '../session-key.js';
import { challengeDigest } from '../signatures.js';
import { xor } from '../xor.js';
import { type Identity, keyFor, manufacture, simulatorPin } from './factory.js';
import { seededRandom } from './seeded-random.js';
import type { SimulatorState } from './simulator-state.js';
import { StoredPin } from './stored-pin.js';
import { argumentsOf, type Message, Refusal, type Request } from './wire.js';

/** What kind of card to simulate. */
export type AppletOptions = {
  /** Every key follows from this, so two seeds are two cards. Default: `demo`. */
  readonly seed?: string;
  /** A SATSCARD answers only `status`, `certs` and `check`. Default: `TAPSIGNER`. */
  readonly product?: Product | 'SATSCARD';
  /** `0.9.0` changes its nonce silently on errors, and takes any new PIN. Default: `1.0.3`. */
  readonly firmware?: string;
  /** The printed PIN. Default: `123456`. */
  readonly pin?: string;
  /** Starts with a key and one backup, at the given path or m/84h/0h/0h. Default: a blank card. */
  readonly setUp?: boolean | { readonly path: readonly number[] };
  /** Carries on from an earlier `state` of a card with the same seed, in place of `setUp`. */
  readonly state?: SimulatorState;
  /** Which key signs a `derive` reply: `master` as real cards do (the default), or `derived` as specified. */
  readonly deriveSigner?: 'master' | 'derived';
  /** Whether one `sign` in eight fails with 205. Default: true. */
  readonly unlucky?: boolean;
  /** The source of nonces and luck. Default: one seeded with `seed`. */
  readonly random?: RandomSource;
};

const freeTries = 3;
const lockoutSeconds = 15;
const pinBytes = bytesOf(minPinLength, maxPinLength);
const hardenedPath = v.pipe(v.array(v.pipe(uint32, v.minValue(hardened))), v.maxLength(maxPathDepth));
const unhardenedPath = v.pipe(v.array(v.pipe(uint32, v.maxValue(hardened - 1))), v.maxLength(maxSubpathDepth));

/** The program on the card: one request in, one reply out. */
export class Applet {
  readonly identity: Identity;
  readonly #options: AppletOptions;
  readonly #seed: string;
  readonly #product: Product | 'SATSCARD';
  readonly #firmware: string;
  readonly #random: RandomSource;
  readonly #pin: StoredPin;
  readonly #memory: SimulatorState;
  #nonce: Uint8Array;

  constructor(options: AppletOptions) {
    this.#options = options;
    this.#seed = options.seed ?? 'demo';
    this.#product = options.product ?? 'TAPSIGNER';
    this.#firmware = options.firmware ?? '1.0.3';
    this.#random = options.random ?? seededRandom(this.#seed);
    this.identity = manufacture(this.#seed);
    this.#memory = structuredClone(options.state) ?? firstState(this.#seed, options.setUp);
    this.#pin = new StoredPin(this.identity.publicKey, options.pin ?? simulatorPin, this.#memory.pinHash);
    this.#nonce = this.#random(16);
  }

  get state(): SimulatorState {
    const pinHash = this.#pin.hash;
    return { ...structuredClone(this.#memory), ...(pinHash && { pinHash }) };
  }

  /** The master key, once there is one. */
  get master(): HDKey | undefined {
    const chainCode = this.#memory.key?.chainCode;
    if (!chainCode) return undefined;
    return new HDKey({ privateKey: keyFor(`master/${chainCode}`, this.#seed), chainCode: fromHex(chainCode) });
  }

  /** The nonce does not survive a loss of power. */
  powerUp(): void {
    this.#nextNonce();
  }

  lockOut(): void {
    this.#memory.wrongPins = freeTries;
    this.#memory.authDelay = lockoutSeconds;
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
    if (!reportsEveryNonce(this.#firmware)) this.#nextNonce();
    return refusal.reply;
  }

  #run(request: Request): Message {
    if (this.#product === 'SATSCARD' && !['status', 'certs', 'check'].includes(request.cmd)) {
      throw new Refusal('unknownCommand');
    }
    switch (request.cmd) {
      case 'status':
        return this.#status();
      case 'certs':
        return {
          cert_chain: this.identity.certificates,
          card_nonce: reportsEveryNonce(this.#firmware) ? undefined : this.#nextNonce(),
        };
      case 'wait':
        this.#memory.authDelay = Math.max(0, this.#memory.authDelay - 1);
        return { success: true, auth_delay: this.#memory.authDelay || undefined };
      case 'nfc':
        return { url: this.#url() };
      default:
        return { ...this.#runWithNonce(request), card_nonce: this.#nextNonce() };
    }
  }

  #runWithNonce(request: Request): Message {
    switch (request.cmd) {
      case 'check':
        return { auth_sig: this.#signWith(this.identity.privateKey, this.#challenge(request)) };
      case 'new':
        return this.#new(request);
      case 'read':
        return this.#read(request);
      case 'derive':
        return this.#derive(request);
      case 'xpub':
        return this.#xpub(request);
      case 'sign':
        return this.#sign(request);
      case 'backup':
        return this.#backup(request);
      case 'change':
        return this.#change(request);
      default:
        throw new Refusal('unknownCommand');
    }
  }

  #status(): Message {
    const { key, backups, authDelay } = this.#memory;
    const byProduct = {
      TAPSIGNER: { tapsigner: true, path: key?.path, num_backups: backups },
      SATSCHIP: { tapsigner: true, satschip: true, path: key?.path },
      SATSCARD: { slots: [0, 10] },
    };
    return {
      proto: 1,
      ver: this.#firmware,
      birth: 800_000,
      ...byProduct[this.#product],
      pubkey: this.identity.publicKey,
      card_nonce: this.#nonce,
      auth_delay: authDelay || undefined,
    };
  }

  #url(): string {
    const { privateKey, publicKey } = this.identity;
    const hashStart = toHex(sha256(publicKey).subarray(0, 8));
    const signed = `t=1&u=${this.#memory.key ? 'S' : 'U'}&c=${hashStart}&n=${toHex(this.#random(8))}&s=`;
    const signature = this.#signWith(privateKey, sha256(utf8(signed)));
    return `${this.#product.toLowerCase()}.com/start#${signed}${toHex(signature)}`;
  }

  #new(request: Request): Message {
    this.#authenticate(request);
    const { chain_code } = argumentsOf(request, { chain_code: bytesOf(32), slot: v.optional(v.literal(0)) });
    if (this.#memory.key) throw new Refusal('invalidCommand');
    this.#memory.key = { chainCode: toHex(chain_code), path: [...defaultPath] };
    return { slot: 0 };
  }

  #read(request: Request): Message {
    const sessionKey = this.#authenticate(request);
    const key = this.#keyAt(this.#key().path);
    return {
      sig: this.#signWith(key.privateKey, this.#challenge(request, Uint8Array.of(0))),
      pubkey: concat([key.publicKey.subarray(0, 1), xor(key.publicKey.subarray(1), sessionKey)]),
    };
  }

  #derive(request: Request): Message {
    this.#authenticate(request);
    const { path = this.#key().path } = argumentsOf(request, { path: v.optional(hardenedPath) });
    const master = this.#keyAt([]);
    const derived = this.#keyAt(path);
    const signer = this.#options.deriveSigner === 'derived' ? derived : master;
    const sig = this.#signWith(signer.privateKey, this.#challenge(request, signer.chainCode));
    this.#key().path = path;
    return { sig, chain_code: derived.chainCode, master_pubkey: master.publicKey, pubkey: derived.publicKey };
  }

  #xpub(request: Request): Message {
    this.#authenticate(request);
    const { master } = argumentsOf(request, { master: v.optional(v.boolean()) });
    const xpub = base58check.decode(this.#keyAt(master ? [] : this.#key().path).publicExtendedKey);
    // The card does not work out the parent's fingerprint.
    return { xpub: xpub.fill(0, 5, 9) };
  }

  #sign(request: Request): Message {
    const sessionKey = this.#authenticate(request);
    const { digest, subpath = [] } = argumentsOf(request, {
      digest: bytesOf(32),
      subpath: v.optional(unhardenedPath),
      slot: v.optional(v.literal(0)),
    });
    const key = this.#keyAt([...this.#key().path, ...subpath]);
    if (this.#options.unlucky !== false && (this.#random(1)[0] as number) % 8 === 0) throw new Refusal('unluckyNumber');
    return { slot: 0, sig: this.#signWith(key.privateKey, xor(digest, sessionKey)), pubkey: key.publicKey };
  }

  #backup(request: Request): Message {
    if (this.#product === 'SATSCHIP') throw new Refusal('unknownCommand');
    this.#authenticate(request);
    const contents = { xprv: this.#keyAt([]).privateExtendedKey, path: this.#key().path };
    this.#memory.backups = Math.min(this.#memory.backups + 1, maxBackups);
    return { data: encryptBackup(contents, this.identity.backupKey) };
  }

  #change(request: Request): Message {
    const sessionKey = this.#authenticate(request);
    const pin = xor(argumentsOf(request, { data: pinBytes }).data, sessionKey);
    if (this.#product === 'TAPSIGNER' && this.#memory.backups === 0) throw new Refusal('backupFirst');
    const digitsOnly = this.#firmware.localeCompare('1.0.1', 'en', { numeric: true }) >= 0;
    if (digitsOnly && !/^\d+$/.test(new TextDecoder().decode(pin))) throw new Refusal('badArguments');
    this.#pin.change(pin);
    return { success: true };
  }

  /** Checks the PIN, and returns the session key. */
  #authenticate(request: Request): Uint8Array {
    if (!request.epubkey || !request.xcvc) throw new Refusal('needsAuth');
    if (this.#memory.authDelay > 0) throw new Refusal('rateLimited');
    const { epubkey, xcvc } = argumentsOf(request, { epubkey: publicKey, xcvc: bytesOf(0, maxPinLength) });
    const sessionKey = sessionKeyOf(this.identity.privateKey, epubkey);
    if (!this.#pin.matches(maskPin(xcvc, sessionKey, this.#nonce, request.cmd as CommandName))) {
      if (++this.#memory.wrongPins >= freeTries) this.lockOut();
      throw new Refusal('badAuth');
    }
    this.#memory.wrongPins = 0;
    return sessionKey;
  }

  #challenge(request: Request, ...rest: Uint8Array[]): Uint8Array {
    const { nonce } = argumentsOf(request, { nonce: bytesOf(16) });
    if (new Set(nonce).size === 1) throw new Refusal('weakNonce');
    return challengeDigest(this.#nonce, nonce, ...rest);
  }

  /** Grinds for a low R. One draw feeds every attempt, so that later draws do not depend on the digest. */
  #signWith(privateKey: Uint8Array, digest: Uint8Array): Uint8Array {
    for (let extraEntropy = this.#random(32); ; extraEntropy = sha256(extraEntropy)) {
      const signature = secp256k1.sign(digest, privateKey, { prehash: false, extraEntropy });
      if ((signature[0] as number) < 0x80) return signature;
    }
  }

  #key(): NonNullable<SimulatorState['key']> {
    if (!this.#memory.key) throw new Refusal('invalidState');
    return this.#memory.key;
  }

  #keyAt(path: readonly number[]): FullKey {
    const { master } = this;
    if (!master) throw new Refusal('invalidState');
    return path.reduce((parent, step) => parent.deriveChild(step), master) as FullKey;
  }

  #nextNonce(): Uint8Array {
    this.#nonce = this.#random(16);
    return this.#nonce;
  }
}

/** HDKey types these as nullable, for keys that are only public. */
type FullKey = HDKey & Readonly<Record<'privateKey' | 'publicKey' | 'chainCode', Uint8Array>>;

function firstState(seed: string, setUp: AppletOptions['setUp']): SimulatorState {
  const blank = { version: 1, backups: 0, wrongPins: 0, authDelay: 0 } as const;
  if (!setUp) return { ...blank };
  const path = [...(setUp === true ? defaultPath : setUp.path)];
  return { ...blank, backups: 1, key: { chainCode: toHex(keyFor('chain code', seed)), path } };
}
