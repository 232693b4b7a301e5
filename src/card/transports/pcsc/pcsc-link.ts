import { TapstackError } from '../../../base/errors.js';
import { plainText } from '../../../base/plain-text.js';
import { cborApdu, selectApdu, statusWords } from '../../apdu.js';
import { throwIfAborted, unlessAborted } from '../../cancellation.js';
import { cardLifted, foreignCard } from '../../card-errors.js';
import type { CardLink } from '../../transport.js';
import { noService, readerRemoved } from './pcsc-errors.js';
import type { PcscService } from './pcsc-service.js';
import { isResult } from './worker-messages.js';

const connectLimitMs = 2500;
const disconnectLimitMs = 1000;
/** pcscd looks at some readers only every 400 ms. */
const removalNoticeMs = 1000;
const pollMs = 100;

/** A contact with the card on one PC/SC reader. */
export class PcscLink implements CardLink {
  readonly place: string;
  readonly bystander: boolean;
  readonly shared: boolean;
  readonly #service: PcscService;
  readonly #reader: string;
  #state: 'open' | 'transmitting' | 'closed' = 'open';

  private constructor(service: PcscService, reader: string, bystander: boolean, shared: boolean) {
    this.place = plainText(reader);
    this.bystander = bystander;
    this.shared = shared;
    this.#service = service;
    this.#reader = reader;
  }

  /** `busy` if another program has the card; `mute` if it has left, or does not wake. */
  static async open(service: PcscService, reader: string, bystander = false): Promise<PcscLink | 'busy' | 'mute'> {
    const reply = await service.callWithin(connectLimitMs, { call: 'connect', reader });
    service.throwIfLost();
    // The service keeps a caller waiting for as long as another has a transaction open.
    if (!reply) return 'busy';
    const { error, shared = false } = reply;
    if (error === undefined) return new PcscLink(service, reader, bystander, shared);
    if (isResult(error, 'accessDenied') || isResult(error, 'serviceGone')) throw noService(error);
    return isResult(error, 'sharingViolation') ? 'busy' : 'mute';
  }

  async select(signal?: AbortSignal): Promise<Uint8Array> {
    const { body, statusWord } = await this.#transmit(selectApdu, signal);
    if (statusWord !== statusWords.ok) throw foreignCard();
    return body;
  }

  async exchange(request: Uint8Array, signal?: AbortSignal): Promise<Uint8Array> {
    const { body, statusWord } = await this.#transmit(cborApdu(request), signal);
    // An error reply may come under any status word.
    if (statusWord === statusWords.ok || body.length > 0) return body;
    // A card that lost power for a moment has forgotten the selection.
    if (statusWord === statusWords.failed || statusWord === statusWords.unknownInstruction) throw cardLifted();
    const hex = statusWord.toString(16).padStart(4, '0');
    throw new TapstackError('card-error', `The card answered with status ${hex}.`, 'Lift the card and try again.');
  }

  async close(): Promise<void> {
    const state = this.#state;
    if (state === 'closed') return;
    this.#state = 'closed';
    const done = this.#service.callWithin(disconnectLimitMs, { call: 'disconnect', reader: this.#reader });
    // Behind a command that the card has not answered, the disconnection would wait as long.
    if (state === 'open') await done;
  }

  async #transmit(
    apdu: Uint8Array,
    signal: AbortSignal | undefined,
  ): Promise<{ body: Uint8Array; statusWord: number }> {
    throwIfAborted(signal);
    if (this.#state !== 'open') throw cardLifted();
    this.#state = 'transmitting';
    const card = this.#card();
    const call = this.#service.call({ call: 'transmit', reader: this.#reader, apdu });
    const { response, error = '' } = await unlessAborted(call, signal);
    if (!response || response.length < 2) {
      await this.close();
      if (isResult(error, 'serviceGone')) throw noService(error);
      // Waiting for the service to notice keeps the next search from finding a card that has left.
      const stays = await this.#stays(card, signal);
      this.#service.throwIfLost();
      if (!this.#service.readers.some(({ name }) => name === this.#reader)) throw readerRemoved(this.#reader);
      // A memory card or a SAM fails the transfer just as a lifted card does, but it stays.
      throw stays && apdu === selectApdu ? foreignCard() : cardLifted();
    }
    if (this.#state === 'transmitting') this.#state = 'open';
    return {
      body: new Uint8Array(response.subarray(0, -2)),
      statusWord: Buffer.from(response.subarray(-2)).readUInt16BE(),
    };
  }

  #card(): number | undefined {
    return this.#service.readers.find(({ name }) => name === this.#reader)?.card;
  }

  async #stays(card: number | undefined, signal: AbortSignal | undefined): Promise<boolean> {
    for (let waitedMs = 0; card !== undefined && this.#card() === card; waitedMs += pollMs) {
      if (waitedMs >= removalNoticeMs) return true;
      await unlessAborted(new Promise<void>((resolve) => this.#service.clock.after(pollMs, resolve)), signal);
      this.#service.throwIfLost();
    }
    return false;
  }
}
