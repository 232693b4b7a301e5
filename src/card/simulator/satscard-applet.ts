import { HDKey } from '@scure/bip32';
import * as v from 'valibot';
import { fromHex, toHex } from '../../base/bytes.js';
import { isAtLeast } from '../protocol.js';
import { bytesOf, uint32 } from '../replies.js';
import { xor } from '../session-key.js';
import { blanked, slotAddress } from '../slot-address.js';
import { Applet, type AppletOptions, type FullKey } from './applet.js';
import { keyFor } from './factory.js';
import type { SimulatorState } from './simulator-state.js';
import { argumentsOf, type Message, Refusal, type Request } from './wire.js';

type UsedSlot = NonNullable<SimulatorState['slots']>[number];
type SlotKeys = { readonly master: FullKey; readonly payment: FullKey };

const slotCount = 10;
const slotNumber = v.pipe(uint32, v.maxValue(slotCount - 1));
const urlStates = { sealed: 'S', unsealed: 'U', tampered: 'E' } as const;

/** The commands of a SATSCARD. */
export class SatscardApplet extends Applet {
  readonly #keys: SlotKeys[] = [];

  constructor(options: AppletOptions) {
    const { slots = ['sealed'] } = options;
    super(options, (seed) => ({
      slots: slots.map((state) => ({ state, chainCode: toHex(keyFor('chain code', seed)) })),
    }));
  }

  get publicKeys(): Uint8Array[] {
    return this.#used.map((_, index) => this.#keysOf(index).payment.publicKey);
  }

  get #used(): UsedSlot[] {
    this.memory.slots ??= [];
    return this.memory.slots;
  }

  /** Like a real card, it stays on the last slot when that one is unsealed too. */
  get #current(): number {
    const { length } = this.#used;
    return this.#used.at(-1)?.state === 'sealed' || length === slotCount ? length - 1 : length;
  }

  get #isSealed(): boolean {
    return this.#used[this.#current]?.state === 'sealed';
  }

  protected productStatus(): Message {
    const index = this.#current;
    return {
      slots: [index, slotCount],
      addr: this.#used[index] && blanked(this.#addressOf(index)),
      testnet: this.options.testnet || undefined,
    };
  }

  protected checkEnding(): Uint8Array {
    const vouches = this.#isSealed && isAtLeast(this.firmware, '1.0.0');
    return vouches ? this.#sealedKeys().payment.publicKey : new Uint8Array();
  }

  protected tapUrl(): string {
    const index = this.#used.length - 1;
    const slot = this.#used[index];
    if (!slot) throw new Refusal('invalidState');
    const fields = `u=${urlStates[slot.state]}&o=${index}&r=${this.#addressOf(index).slice(-8)}`;
    return this.signedUrl('getsatscard.com/start', fields, this.#keysOf(index).payment.privateKey);
  }

  protected runOwn(request: Request): Message {
    switch (request.cmd) {
      case 'read':
        return this.#read(request);
      case 'derive':
        return this.#derive(request);
      case 'new':
        return this.#new(request);
      case 'unseal':
        return this.#unseal(request);
      case 'dump':
        return this.#dump(request);
      case 'sign':
        return this.#sign(request);
      default:
        throw new Refusal('unknownCommand');
    }
  }

  #read(request: Request): Message {
    const { privateKey, publicKey } = this.#sealedKeys().payment;
    return { sig: this.signWith(privateKey, this.challenge(request, Uint8Array.of(this.#current))), pubkey: publicKey };
  }

  #derive(request: Request): Message {
    argumentsOf(request, { path: v.optional(v.never()) });
    const { privateKey, publicKey, chainCode } = this.#sealedKeys().master;
    const sig = this.signWith(privateKey, this.challenge(request, chainCode));
    return { sig, chain_code: chainCode, master_pubkey: publicKey };
  }

  #new(request: Request): Message {
    this.authenticate(request);
    const { slot, chain_code } = argumentsOf(request, {
      slot: v.optional(slotNumber, 0),
      chain_code: v.optional(bytesOf(32)),
    });
    if (this.#used[this.#current]) throw new Refusal('invalidState');
    const chainCode = chain_code ? toHex(chain_code) : this.#used.at(-1)?.chainCode;
    if (slot !== this.#current || !chainCode) throw new Refusal('badArguments');
    this.#used.push({ chainCode, state: 'sealed' });
    return { slot };
  }

  #unseal(request: Request): Message {
    const sessionKey = this.authenticate(request);
    const { slot } = argumentsOf(request, { slot: v.literal(this.#current) });
    const { master } = this.#sealedKeys();
    (this.#used[slot] as UsedSlot).state = 'unsealed';
    // Unlike `dump`, this sends the master key unmasked, as specified.
    return { ...this.#secretsOf(slot, sessionKey), master_pk: master.privateKey };
  }

  #dump(request: Request): Message {
    const sessionKey = request.epubkey && request.xcvc ? this.authenticate(request) : undefined;
    const { slot } = argumentsOf(request, { slot: slotNumber });
    const state = this.#used[slot]?.state;
    if (!state) return { slot, used: false };
    if (state === 'sealed') return { slot, sealed: true };
    if (sessionKey) return { ...this.#secretsOf(slot, sessionKey), tampered: state === 'tampered' || undefined };
    const pubkey = isAtLeast(this.firmware, '1.0.3') ? this.#keysOf(slot).payment.publicKey : undefined;
    return { slot, sealed: false, addr: this.#addressOf(slot), pubkey };
  }

  #sign(request: Request): Message {
    const sessionKey = this.authenticate(request);
    const { slot, digest } = argumentsOf(request, {
      slot: v.optional(slotNumber, 0),
      digest: bytesOf(32),
      subpath: v.optional(v.never()),
    });
    if (this.#used[slot]?.state === 'sealed') throw new Refusal('invalidState');
    return this.signDigest(slot, this.#keysOf(slot).payment, digest, sessionKey);
  }

  #secretsOf(slot: number, sessionKey: Uint8Array): Message {
    const { master, payment } = this.#keysOf(slot);
    return {
      slot,
      privkey: xor(payment.privateKey, sessionKey),
      pubkey: payment.publicKey,
      master_pk: xor(master.privateKey, sessionKey),
      chain_code: master.chainCode,
    };
  }

  #addressOf(index: number): string {
    return slotAddress(this.#keysOf(index).payment.publicKey, this.options.testnet ?? false);
  }

  #sealedKeys(): SlotKeys {
    if (!this.#isSealed) throw new Refusal('invalidState');
    return this.#keysOf(this.#current);
  }

  #keysOf(index: number): SlotKeys {
    const chainCode = this.#used[index]?.chainCode;
    if (!chainCode) throw new Refusal('invalidState');
    if (!this.#keys[index]) {
      const privateKey = keyFor(`slot ${index}/${chainCode}`, this.seed);
      const master = new HDKey({ privateKey, chainCode: fromHex(chainCode) });
      this.#keys[index] = { master: master as FullKey, payment: master.deriveChild(0) as FullKey };
    }
    return this.#keys[index];
  }
}
