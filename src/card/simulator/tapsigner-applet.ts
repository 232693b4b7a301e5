import { HDKey } from '@scure/bip32';
import * as v from 'valibot';
import { base58check } from '../../base/base58.js';
import { concat, fromHex, sha256, toHex } from '../../base/bytes.js';
import { RecentCache } from '../../base/caches.js';
import { HARDENED, MAX_ACCOUNT_DEPTH, MAX_SUBPATH_DEPTH } from '../../bitcoin/path.js';
import { encryptBackup } from '../backup-cipher.js';
import { maxPinLength, minPinLength } from '../pin.js';
import { defaultPath, isAtLeast, maxBackups } from '../protocol.js';
import { bytesOf, uint32 } from '../replies.js';
import { xor } from '../session-key.js';
import { Applet, type AppletOptions, type FullKey } from './applet.js';
import { keyFor } from './factory.js';
import type { SimulatorState } from './simulator-state.js';
import { argumentsOf, type Message, Refusal, type Request } from './wire.js';

const pinBytes = bytesOf(minPinLength, maxPinLength);
const hardenedPath = v.pipe(v.array(v.pipe(uint32, v.minValue(HARDENED))), v.maxLength(MAX_ACCOUNT_DEPTH));
const unhardenedPath = v.pipe(v.array(v.pipe(uint32, v.maxValue(HARDENED - 1))), v.maxLength(MAX_SUBPATH_DEPTH));

/** Nearly every command needs the account's key, and deriving it again would be most of the command's work. */
const derivedKeys = new RecentCache<HDKey>(256);

/** The commands of a TAPSIGNER or a SATSCHIP. */
export class TapsignerApplet extends Applet {
  constructor(options: AppletOptions) {
    const { setUp } = options;
    super(options, (seed) => {
      if (!setUp) return {};
      const path = [...(setUp === true ? defaultPath : setUp.path)];
      return { backups: 1, key: { chainCode: toHex(keyFor('chain code', seed)), path } };
    });
  }

  /** The master key, once there is one. */
  get master(): HDKey | undefined {
    return this.memory.key && this.#keyAt([]);
  }

  protected productStatus(): Message {
    const { key, backups } = this.memory;
    return this.product === 'SATSCHIP'
      ? { tapsigner: true, satschip: true, path: key?.path }
      : { tapsigner: true, path: key?.path, num_backups: backups };
  }

  protected checkEnding(): Uint8Array {
    return new Uint8Array();
  }

  protected tapUrl(): string {
    const { privateKey, publicKey } = this.identity;
    const fields = `t=1&u=${this.memory.key ? 'S' : 'U'}&c=${toHex(sha256(publicKey).subarray(0, 8))}`;
    return this.signedUrl(`${this.product.toLowerCase()}.com/start`, fields, privateKey);
  }

  protected runOwn(request: Request): Message {
    switch (request.cmd) {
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

  #new(request: Request): Message {
    this.authenticate(request);
    const { chain_code } = argumentsOf(request, { chain_code: bytesOf(32), slot: v.optional(v.literal(0)) });
    if (this.memory.key) throw new Refusal('invalidCommand');
    this.memory.key = { chainCode: toHex(chain_code), path: [...defaultPath] };
    return { slot: 0 };
  }

  #read(request: Request): Message {
    const sessionKey = this.authenticate(request);
    const key = this.#keyAt(this.#key().path);
    return {
      sig: this.signWith(key.privateKey, this.challenge(request, Uint8Array.of(0))),
      pubkey: concat([key.publicKey.subarray(0, 1), xor(key.publicKey.subarray(1), sessionKey)]),
    };
  }

  #derive(request: Request): Message {
    this.authenticate(request);
    const { path = this.#key().path } = argumentsOf(request, { path: v.optional(hardenedPath) });
    const master = this.#keyAt([]);
    const derived = this.#keyAt(path);
    const signer = this.options.deriveSigner === 'derived' ? derived : master;
    const sig = this.signWith(signer.privateKey, this.challenge(request, signer.chainCode));
    this.#key().path = path;
    return { sig, chain_code: derived.chainCode, master_pubkey: master.publicKey, pubkey: derived.publicKey };
  }

  #xpub(request: Request): Message {
    this.authenticate(request);
    const { master } = argumentsOf(request, { master: v.optional(v.boolean()) });
    const xpub = base58check.decode(this.#keyAt(master ? [] : this.#key().path).publicExtendedKey);
    // The card does not work out the parent's fingerprint.
    return { xpub: xpub.fill(0, 5, 9) };
  }

  #sign(request: Request): Message {
    const sessionKey = this.authenticate(request);
    const { digest, subpath = [] } = argumentsOf(request, {
      digest: bytesOf(32),
      subpath: v.optional(unhardenedPath),
      slot: v.optional(v.literal(0)),
    });
    return this.signDigest(0, this.#keyAt([...this.#key().path, ...subpath]), digest, sessionKey);
  }

  #backup(request: Request): Message {
    if (this.product === 'SATSCHIP') throw new Refusal('unknownCommand');
    this.authenticate(request);
    const contents = { xprv: this.#keyAt([]).privateExtendedKey, path: this.#key().path };
    this.memory.backups = Math.min(this.memory.backups + 1, maxBackups);
    return { data: encryptBackup(contents, this.identity.backupKey) };
  }

  #change(request: Request): Message {
    const sessionKey = this.authenticate(request);
    const pin = xor(argumentsOf(request, { data: pinBytes }).data, sessionKey);
    if (this.product === 'TAPSIGNER' && this.memory.backups === 0) throw new Refusal('backupFirst');
    const digitsOnly = isAtLeast(this.firmware, '1.0.1');
    if (digitsOnly && !/^\d+$/.test(new TextDecoder().decode(pin))) throw new Refusal('badArguments');
    this.pin.change(pin);
    return { success: true };
  }

  #key(): NonNullable<SimulatorState['key']> {
    if (!this.memory.key) throw new Refusal('invalidState');
    return this.memory.key;
  }

  #keyAt(path: readonly number[]): FullKey {
    const { chainCode } = this.#key();
    const step = path.at(-1);
    return derivedKeys.get(JSON.stringify([this.seed, chainCode, path]), () =>
      step === undefined
        ? new HDKey({ privateKey: keyFor(`master/${chainCode}`, this.seed), chainCode: fromHex(chainCode) })
        : this.#keyAt(path.slice(0, -1)).deriveChild(step),
    ) as FullKey;
  }
}
