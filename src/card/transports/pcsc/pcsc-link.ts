import { concat } from '../../../base/bytes.js';
import { TapstackError } from '../../../base/errors.js';
import { plainText } from '../../../base/plain-text.js';
import { cborApdu, getResponseApdu, selectApdu, statusWords } from '../../apdu.js';
import { throwIfAborted, unlessAborted } from '../../cancellation.js';
import { CardReset, cardLifted, foreignCard } from '../../card-errors.js';
import type { CardLink } from '../../transport.js';
import { noService, readerBusy, readerRemoved } from './pcsc-errors.js';
import type { PcscService } from './pcsc-service.js';
import { isResult } from './worker-messages.js';

const connectLimitMs = 2500;
const disconnectLimitMs = 1000;
/** pcscd looks at some readers only every 400 ms. */
const removalNoticeMs = 1000;
const pollMs = 100;
/** The longest reply fills two parts, but a reader may make them small. */
const maxParts = 64;
const maxResets = 5;

type Response = { readonly body: Uint8Array; readonly statusWord: number };
type Opened = { readonly shared: boolean } | 'busy' | 'mute';

/** A contact with the card on one PC/SC reader. */
export class PcscLink implements CardLink {
  readonly place: string;
  readonly bystander: boolean;
  shared: boolean;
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
    const opened = await connect(service, reader);
    return typeof opened === 'string' ? opened : new PcscLink(service, reader, bystander, opened.shared);
  }

  async select(signal?: AbortSignal): Promise<Uint8Array> {
    for (let resets = 0; resets < maxResets; resets++) {
      const response = await this.#send(selectApdu, signal);
      if (response === 'reset') await this.#reconnect(signal);
      else if (response.statusWord === statusWords.ok) return response.body;
      else throw foreignCard();
    }
    throw readerBusy(this.#reader);
  }

  async exchange(request: Uint8Array, signal?: AbortSignal): Promise<Uint8Array> {
    const response = await this.#send(cborApdu(request), signal);
    if (response === 'reset') await this.#reconnect(signal);
    else {
      const { body, statusWord } = response;
      // An error reply may come under any status word.
      if (statusWord === statusWords.ok || body.length > 0) return body;
      // On a shared card, this means that another program selected something else.
      if (!(this.shared && statusWord === statusWords.unknownInstruction)) throw failureFor(statusWord);
    }
    await this.select(signal);
    throw new CardReset();
  }

  async close(): Promise<void> {
    const state = this.#state;
    if (state === 'closed') return;
    this.#state = 'closed';
    const done = this.#service.callWithin(disconnectLimitMs, { call: 'disconnect', reader: this.#reader });
    // If a command is still unanswered, the disconnection waits behind it, so we do not wait for that.
    if (state === 'open') await done;
  }

  async #reconnect(signal: AbortSignal | undefined): Promise<void> {
    const opened = await unlessAborted(connect(this.#service, this.#reader), signal);
    if (opened === 'busy') throw readerBusy(this.#reader);
    if (opened === 'mute') throw cardLifted();
    this.shared = opened.shared;
  }

  /** Sends a command and gathers its reply, which some readers hand over in parts. */
  async #send(apdu: Uint8Array, signal: AbortSignal | undefined): Promise<Response | 'reset'> {
    let response = await this.#transmit(apdu, signal);
    if (response === 'reset') return response;
    for (let parts = 1; (response.statusWord & 0xff00) === statusWords.moreData; parts++) {
      if (parts === maxParts) throw failureFor(response.statusWord);
      const next = await this.#transmit(getResponseApdu(response.statusWord & 0xff), signal);
      // The card has acted by now, so the command must not be taken for one that can be sent again.
      if (next === 'reset' || (next.body.length === 0 && next.statusWord !== statusWords.ok)) throw cardLifted();
      response = { body: concat([response.body, next.body]), statusWord: next.statusWord };
    }
    return response;
  }

  /** `reset` if the service held the command back, because another program has reset the card. */
  async #transmit(apdu: Uint8Array, signal: AbortSignal | undefined): Promise<Response | 'reset'> {
    throwIfAborted(signal);
    if (this.#state !== 'open') throw cardLifted();
    this.#state = 'transmitting';
    const card = this.#card();
    const call = this.#service.call({ call: 'transmit', reader: this.#reader, apdu });
    const { response, error = '' } = await unlessAborted(call, signal);
    if (this.#state === 'transmitting') this.#state = 'open';
    if (isResult(error, 'cardReset')) return 'reset';
    if (!response || response.length < 2) {
      await this.close();
      if (isResult(error, 'serviceGone')) throw noService(error);
      // Waiting for the service to notice keeps the next search from finding a card that has left.
      const stays = await this.#stays(card, signal);
      this.#service.throwIfLost();
      if (!this.#service.readers.some(({ name }) => name === this.#reader)) throw readerRemoved(this.#reader);
      // A memory card or a SAM fails the transfer just as a lifted card does, but it is still on the reader.
      throw stays && apdu === selectApdu ? foreignCard() : cardLifted();
    }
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

async function connect(service: PcscService, reader: string): Promise<Opened> {
  const reply = await service.callWithin(connectLimitMs, { call: 'connect', reader });
  service.throwIfLost();
  if (!reply) {
    // The service keeps a caller waiting while another has a transaction open. If it connects us later, we disconnect.
    void service.call({ call: 'disconnect', reader });
    return 'busy';
  }
  const { error, shared = false } = reply;
  if (error === undefined) return { shared };
  if (isResult(error, 'accessDenied') || isResult(error, 'serviceGone')) throw noService(error);
  return isResult(error, 'sharingViolation') || isResult(error, 'cardReset') ? 'busy' : 'mute';
}

function failureFor(statusWord: number): TapstackError {
  // A card that lost power for a moment has forgotten the selection.
  if (statusWord === statusWords.failed || statusWord === statusWords.unknownInstruction) return cardLifted();
  const hex = statusWord.toString(16).padStart(4, '0');
  return new TapstackError('card-error', `The card answered with status ${hex}.`, 'Lift the card and try again.');
}
