import { secp256k1 } from '@noble/curves/secp256k1.js';
import { HDKey } from '@scure/bip32';
import { AdvisedError } from '../base/advice.js';
import { sameBytes } from '../base/bytes.js';
import { TapstackError } from '../base/errors.js';
import { hash160 } from '../bitcoin/hashes.js';
import { badReply, badSignature } from './card-errors.js';
import { type CommonStatus, commonStatusFrom } from './card-status.js';
import { isAtLeast } from './protocol.js';
import type { Reply } from './replies.js';
import { type SelectedCard, Session } from './session.js';
import { xor } from './session-key.js';
import { challengeDigest, isPublicKey, isSignedBy, untilSigned } from './signatures.js';
import { blanked, keyHashIn, slotAddress } from './slot-address.js';
import { decodeNfcReply, type TapUrl } from './tap-url.js';

/** What a SATSCARD tells anyone. */
export type SatscardStatus = CommonStatus & {
  readonly product: 'SATSCARD';
  /** The factory made it for the test network. Such cards are not sold. */
  readonly testnet: boolean;
  /** The current slot, counted from 0. It stays on the last one when all are unsealed. */
  readonly slotIndex: number;
  readonly slotCount: number;
  /** The current slot's address with its middle left out. */
  readonly blankedAddress: string | undefined;
};

/** A slot whose key has never left the card. The card has shown that it holds that key. */
export type SealedSlot = { readonly index: number; readonly state: 'sealed'; readonly publicKey: Uint8Array };

/** A slot whose key anyone with the PIN can read. The card's replies about such a slot are not signed. */
export type UnsealedSlot = {
  readonly index: number;
  readonly state: 'unsealed';
  readonly keyHash: Uint8Array;
  /** Firmware before 1.0.3 tells this only to someone who has the PIN. */
  readonly publicKey: Uint8Array | undefined;
  /** The card unsealed it without being asked. A card may tell this only to someone who has the PIN. */
  readonly tampered: boolean;
};

export type Slot = SealedSlot | UnsealedSlot | { readonly index: number; readonly state: 'unused' };

/** An unsealed slot as the card describes it to someone who has the PIN. */
export type OpenedSlot = UnsealedSlot & { readonly publicKey: Uint8Array };

/** The two numbers from which a sealed slot's key follows, as `m/0`. */
export type SlotOrigin = { readonly masterPublicKey: Uint8Array; readonly chainCode: Uint8Array };

/**
 * A verified SATSCARD, for as long as it lies on the reader. Await each call before the next. Slots count from 0.
 * A method that takes the PIN behaves as those of `Card` do.
 */
export class Satscard {
  /** Where the card is, such as the reader's name. Safe to print. */
  readonly place: string;
  readonly #session: Session<SatscardStatus>;
  /** The current slot as the last `check` read it, and the earlier slots that have been asked for. */
  readonly #slots: Map<number, Slot>;

  private constructor(session: Session<SatscardStatus>, slots: Map<number, Slot>, { link }: SelectedCard) {
    this.#session = session;
    this.#slots = slots;
    this.place = link.place;
  }

  /**
   * Follows the certificates to a trusted root, reads the current slot, and has the card prove its own key and the
   * sealed slot's together. Fails with `not-genuine`, or with `foreign-card` for another product.
   */
  static async verify(selected: SelectedCard): Promise<Satscard> {
    const slots = new Map<number, Slot>();
    const session = await Session.open(selected, {
      statusFrom: satscardStatusFrom,
      async checkEndings(unverified) {
        const slot = await readCurrentSlot(unverified);
        slots.set(slot.index, slot);
        return checkEndingsFor(slot, unverified.status);
      },
    });
    return new Satscard(session, slots, selected);
  }

  /** The name printed on the card. */
  get ident(): string {
    return this.status.ident;
  }

  /** The status as of the last command. Reading it sends nothing. */
  get status(): SatscardStatus {
    return this.#session.status;
  }

  /** The only slot that can be sealed. Those before it are unsealed, and those after it are unused. */
  get currentSlot(): Slot {
    const slot = this.#slots.get(this.status.slotIndex);
    if (!slot) throw badReply('status', 'names a slot that the card has not proved');
    return slot;
  }

  /** Fails with `refused` if there is none. */
  get sealedSlot(): SealedSlot {
    const slot = this.currentSlot;
    if (slot.state !== 'sealed') throw new TapstackError('refused', 'This card has no sealed slot.');
    return slot;
  }

  /** Asks for the status again, and verifies the current slot again: another program may have changed it. */
  async refresh(): Promise<SatscardStatus> {
    await this.#session.refresh();
    this.#slots.clear();
    await this.#session.check();
    return this.status;
  }

  /** `wait`, until the card will look at a PIN again. Sends nothing to a card that is not locked. */
  waitOutLockout(onSecond?: (secondsLeft: number) => void): Promise<void> {
    return this.#session.waitOutLockout(onSecond);
  }

  /** Any slot, without the PIN. Only an earlier slot costs a command, and only once. */
  async slot(index: number): Promise<Slot> {
    this.#checkIndex(index);
    if (index > this.status.slotIndex) return { index, state: 'unused' };
    const slot = this.#slots.get(index) ?? unsealedFrom(index, await this.#session.send('dump', { slot: index }));
    this.#slots.set(index, slot);
    return slot;
  }

  /** `derive`: the sealed slot's chain code and master key, once its key is shown to follow from them. */
  async slotOrigin(): Promise<SlotOrigin> {
    const { publicKey } = this.sealedSlot;
    return untilSigned(async () => {
      const { reply, nonces } = await this.#session.challenge('derive');
      const { master_pubkey: masterPublicKey, chain_code: chainCode } = reply;
      if (!isSignedBy(masterPublicKey, challengeDigest(...nonces, chainCode), reply.sig)) throw badSignature('derive');
      const child = new HDKey({ publicKey: masterPublicKey, chainCode }).deriveChild(0);
      if (!sameBytes(child.publicKey as Uint8Array, publicKey)) {
        throw badReply('derive', "gives a chain code from which the slot's address does not follow");
      }
      return { masterPublicKey, chainCode };
    });
  }

  /** `unseal`: opens the sealed slot, for good. The card sends the private key, which is dropped unread. */
  async unseal(pin: string): Promise<UnsealedSlot> {
    const { index, publicKey } = this.sealedSlot;
    const { reply } = await this.#session.authenticate('unseal', pin, () => ({ slot: index }));
    if (reply.slot !== index || !sameBytes(reply.pubkey, publicKey)) throw badReply('unseal', 'names another slot');
    const { status } = this;
    const slotIndex = Math.min(index + 1, status.slotCount - 1);
    this.#slots.set(slotIndex, { index: slotIndex, state: 'unused' });
    const slot = { index, state: 'unsealed', keyHash: hash160(publicKey), publicKey, tampered: false } as const;
    this.#slots.set(index, slot);
    this.#session.status = { ...status, slotIndex, blankedAddress: undefined };
    return slot;
  }

  /** `new`: has the card pick a key for the current slot. Then call {@link refresh}, and compare {@link slotOrigin}. */
  async pickKey(pin: string, chainCode: Uint8Array): Promise<void> {
    if (chainCode.length !== 32) throw new TapstackError('bad-input', 'A chain code has 32 bytes (64 hex digits).');
    const { index, state } = this.currentSlot;
    if (state !== 'unused') throw new TapstackError('refused', `Slot ${index + 1} already has a key.`);
    await this.#session.authenticate('new', pin, () => ({ slot: index, chain_code: new Uint8Array(chainCode) }));
  }

  /** `dump` with the PIN: an unsealed slot with its public key. The private key is dropped unread. */
  async openedSlot(pin: string, index: number): Promise<OpenedSlot> {
    return (await this.#dumpWithPin(pin, index)).slot;
  }

  /** `dump` with the PIN: an unsealed slot's private key, checked against its address. */
  async privateKey(pin: string, index: number): Promise<{ slot: OpenedSlot; privateKey: Uint8Array }> {
    const { slot, unmask } = await this.#dumpWithPin(pin, index);
    const privateKey = unmask();
    if (
      !secp256k1.utils.isValidSecretKey(privateKey) ||
      !sameBytes(secp256k1.getPublicKey(privateKey), slot.publicKey)
    ) {
      throw badReply('dump', "holds a private key that is not the slot's");
    }
    return { slot, privateKey };
  }

  /** `sign`: a 64-byte low-S signature by an unsealed slot, verified against the key hash that the caller expects. */
  async sign(
    pin: string,
    {
      slot: index,
      keyHash,
      digest,
    }: { readonly slot: number; readonly keyHash: Uint8Array; readonly digest: Uint8Array },
  ): Promise<{ signature: Uint8Array; publicKey: Uint8Array }> {
    if (digest.length !== 32) throw new TapstackError('bad-input', 'A digest has 32 bytes.');
    await this.#unsealedSlot(index);
    return untilSigned(async () => {
      // Never add `subpath`, not even an empty one: early firmware has a bug there.
      const { reply } = await this.#session.authenticate('sign', pin, (sessionKey) => ({
        slot: index,
        digest: xor(digest, sessionKey),
      }));
      if (!sameBytes(hash160(reply.pubkey), keyHash)) throw badReply('sign', 'names a key other than the expected one');
      if (!isSignedBy(reply.pubkey, digest, reply.sig)) throw badSignature('sign');
      return { signature: reply.sig, publicKey: reply.pubkey };
    });
  }

  /** `nfc`: the URL that a phone would open, verified as signed by one of this card's slots. */
  async tapUrl(): Promise<TapUrl & { readonly product: 'SATSCARD' }> {
    if (this.status.slotIndex === 0 && this.currentSlot.state === 'unused') {
      throw new AdvisedError('not-set-up', 'This SATSCARD has no tap URL yet.', { code: 'set-up-slot' });
    }
    const decoded = decodeNfcReply(await this.#session.send('nfc'));
    if (decoded.product === 'SATSCARD' && decoded.slot < this.status.slotCount) {
      const slot = await this.slot(decoded.slot);
      const signer = keyHashIn(decoded.address);
      if (slot.state !== 'unused' && signer && sameBytes(signer, slotKeyHash(slot))) {
        // Whoever has read an unsealed slot's key can sign a URL that calls it sealed.
        return decoded.state === 'sealed' ? { ...decoded, state: slot.state } : decoded;
      }
    }
    throw badReply('nfc', "is another card's URL");
  }

  async #dumpWithPin(pin: string, index: number): Promise<{ slot: OpenedSlot; unmask(): Uint8Array }> {
    const known = await this.#unsealedSlot(index);
    const { reply, sessionKey } = await this.#session.authenticate('dump', pin, () => ({ slot: index }));
    const { pubkey, privkey, tampered } = reply;
    if (!pubkey || !privkey) throw badReply('dump', 'holds no key');
    if (!sameBytes(hash160(pubkey), known.keyHash)) throw badReply('dump', 'names a key other than the expected one');
    const slot = { ...known, publicKey: pubkey, tampered: tampered || known.tampered };
    this.#slots.set(index, slot);
    return { slot, unmask: () => xor(privkey, sessionKey) };
  }

  async #unsealedSlot(index: number): Promise<UnsealedSlot> {
    const slot = await this.slot(index);
    if (slot.state !== 'unsealed') throw new TapstackError('refused', `Slot ${index + 1} is ${slot.state}.`);
    return slot;
  }

  /** A bad argument can ruin a card with firmware 0.9.0, so none is ever sent. */
  #checkIndex(index: number): void {
    const { slotCount } = this.status;
    if (!Number.isInteger(index) || index < 0 || index >= slotCount) {
      throw new TapstackError('bad-input', `This card has no slot ${index + 1}.`, `Choose from 1 to ${slotCount}.`);
    }
  }
}

/** The 20 bytes that a slot's address pays to. */
export function slotKeyHash(slot: SealedSlot | UnsealedSlot): Uint8Array {
  return slot.state === 'sealed' ? hash160(slot.publicKey) : slot.keyHash;
}

/** Whether the card's own key signs the sealed slot's key. Firmware before 1.0.0 does not. */
export function vouchesForSlot({ version }: SatscardStatus): boolean {
  return isAtLeast(version, '1.0.0');
}

function satscardStatusFrom(reply: Reply<'status'>): SatscardStatus {
  const { product, ...common } = commonStatusFrom(reply);
  if (product !== 'SATSCARD') {
    throw new TapstackError(
      'foreign-card',
      `This is a ${product} (${common.ident}), which has no slots.`,
      'Use a SATSCARD.',
    );
  }
  const [current = 0, slotCount = 0] = reply.slots ?? [];
  if (slotCount === 0 || current > slotCount) throw badReply('status', 'has no valid slots');
  // By the specification, a used-up card points past its last slot. Real cards point at the last slot.
  const slotIndex = Math.min(current, slotCount - 1);
  return { ...common, product, testnet: reply.testnet, slotIndex, slotCount, blankedAddress: reply.addr };
}

async function readCurrentSlot(session: Session<SatscardStatus>): Promise<Slot> {
  const { slotIndex: index, blankedAddress, testnet } = session.status;
  // The status looks the same whether or not the last slot is still sealed, so ask.
  const dump = await session.send('dump', { slot: index });
  if (dump.slot === index && dump.used === false) return { index, state: 'unused' };
  if (dump.sealed !== true) return unsealedFrom(index, dump);
  return untilSigned(async () => {
    const { reply, nonces } = await session.challenge('read');
    const { pubkey: publicKey, sig } = reply;
    if (!isPublicKey(publicKey) || !isSignedBy(publicKey, challengeDigest(...nonces, Uint8Array.of(index)), sig)) {
      throw badSignature('read');
    }
    if (blanked(slotAddress(publicKey, testnet)) !== blankedAddress) {
      throw badReply('read', 'names a key that does not match its address');
    }
    return { index, state: 'sealed', publicKey };
  });
}

function unsealedFrom(index: number, { slot, sealed, addr = '', pubkey, tampered }: Reply<'dump'>): UnsealedSlot {
  const keyHash = keyHashIn(addr);
  if (slot !== index || sealed !== false || !keyHash) throw badReply('dump', `does not describe slot ${index + 1}`);
  if (pubkey && !sameBytes(hash160(pubkey), keyHash)) {
    throw badReply('dump', 'names a key that does not match its address');
  }
  return { index, state: 'unsealed', keyHash, publicKey: pubkey, tampered };
}

function checkEndingsFor(slot: Slot, status: SatscardStatus): Uint8Array[] {
  const nothing = new Uint8Array();
  if (!vouchesForSlot(status) || slot.state === 'unsealed') return [nothing];
  // For an unused slot, Coinkite's emulator signs an empty key of 33 zeros. The specification signs no key.
  return slot.state === 'sealed' ? [slot.publicKey] : [nothing, new Uint8Array(33)];
}
