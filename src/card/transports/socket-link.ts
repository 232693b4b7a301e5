import type { Socket } from 'node:net';
import { encode } from 'cbor2/encoder';
import { throwIfAborted, unlessAborted } from '../cancellation.js';
import { cardLifted } from '../card-errors.js';
import type { CardLink } from '../transport.js';
import { readMessages } from './read-messages.js';

/** A contact over a connected socket of bare CBOR. The other side hanging up is a lifted card. */
export class SocketLink implements CardLink {
  readonly place: string;
  readonly #socket: Socket;
  #waiting: { resolve(reply: Uint8Array): void; reject(error: Error): void } | undefined;

  constructor(socket: Socket, place: string) {
    this.place = place;
    this.#socket = socket;
    readMessages(socket, (reply) => this.#waiting?.resolve(reply));
    socket.on('error', () => socket.destroy());
    socket.on('close', () => this.#waiting?.reject(cardLifted()));
  }

  /** There is no applet to select here, but `status` gives the same reply. */
  select(signal?: AbortSignal): Promise<Uint8Array> {
    return this.exchange(encode({ cmd: 'status' }), signal);
  }

  async exchange(request: Uint8Array, signal?: AbortSignal): Promise<Uint8Array> {
    throwIfAborted(signal);
    if (this.#socket.destroyed) throw cardLifted();
    const reply = new Promise<Uint8Array>((resolve, reject) => {
      this.#waiting = { resolve, reject };
    });
    this.#socket.write(request);
    try {
      return await unlessAborted(reply, signal);
    } catch (error) {
      await this.close();
      throw error;
    }
  }

  async close(): Promise<void> {
    this.#socket.destroy();
  }
}
