import { messageOf } from '../../../base/errors.js';
import type { Connect, Connection } from './driver.js';
import { isResult, type WorkerReply, type WorkerRequest } from './worker-messages.js';

const stateFlags = { unknown: 0x04, unavailable: 0x08, present: 0x20 } as const;
let cardsSeen = 0;

/** One reader, inside the worker. */
export class WorkerReader {
  /** False until the service has said whether it holds a card. */
  known = false;
  /** The service may go on listing a reader that it can no longer reach. */
  reachable = true;
  card: number | undefined;
  readonly #connect: Connect;
  #connection: Connection | undefined;
  #events = 0;
  #lastCall: Promise<unknown> = Promise.resolve();

  constructor(connect: Connect) {
    this.#connect = connect;
  }

  hearStatus(flags: number): void {
    // The high word counts insertions and removals, which shows a swap too quick to be seen as empty.
    const events = flags >>> 16;
    if (!(flags & stateFlags.present)) this.card = undefined;
    else if (this.card === undefined || events !== this.#events) this.card = ++cardsSeen;
    this.#events = events;
    this.reachable = !(flags & (stateFlags.unavailable | stateFlags.unknown));
    this.known = true;
  }

  /** Calls take turns, as the parent may give up on one that the service is still holding back. */
  carryOut(request: WorkerRequest): Promise<WorkerReply> {
    const reply = this.#lastCall.then(() => this.#carryOut(request));
    this.#lastCall = reply.catch(() => {});
    return reply;
  }

  async #carryOut(request: WorkerRequest): Promise<WorkerReply> {
    if (request.call === 'transmit') return { response: await this.#connection?.transmit(request.apdu) };
    await this.#disconnect();
    if (request.call === 'disconnect') return {};
    try {
      return await this.#takeCard();
    } catch (error) {
      await this.#disconnect();
      throw error;
    }
  }

  /** Keeps other programs out if it can: their command between two of ours could cost a PIN try. */
  async #takeCard(): Promise<WorkerReply> {
    try {
      this.#connection = await this.#connect('exclusive');
      return { shared: false };
    } catch (error) {
      if (!isResult(messageOf(error), 'sharingViolation')) throw error;
    }
    // Desktops keep an idle, shared connection to every card.
    this.#connection = await this.#connect('shared');
    if (!this.#connection.beginTransaction) return { shared: true };
    await this.#connection.beginTransaction();
    return { shared: false };
  }

  async #disconnect(): Promise<void> {
    await this.#connection?.disconnect();
    this.#connection = undefined;
  }
}
