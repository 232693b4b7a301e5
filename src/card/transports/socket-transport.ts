import { connect, type Socket } from 'node:net';
import { AdvisedError } from '../../base/advice.js';
import { type Clock, systemClock } from '../../base/clock.js';
import { messageOf, systemCodeOf, type TapstackError } from '../../base/errors.js';
import { plainText } from '../../base/plain-text.js';
import { throwIfAborted } from '../cancellation.js';
import type { CardLink, CardSearch, Transport } from '../transport.js';
import { socketAddress } from './socket-address.js';
import { SocketLink } from './socket-link.js';
import { ChangeSignal, Deadline } from './waiting.js';

const retryMs = 200;

/** Reaches one card behind a Unix socket that speaks bare CBOR, as Coinkite's emulator does. */
export class SocketTransport implements Transport {
  readonly #path: string;
  readonly #clock: Clock;

  constructor(path: string, { clock = systemClock }: { readonly clock?: Clock } = {}) {
    this.#path = path;
    this.#clock = clock;
  }

  /** Yields the card once the socket answers. Fails with `no-card` if it has not by the end of the wait. */
  async *cards({ waitMs, signal, messages }: CardSearch): AsyncGenerator<CardLink> {
    const place = plainText(this.#path);
    const change = new ChangeSignal();
    const deadline = new Deadline(this.#clock, waitMs, change.notify);
    let cancelRetry = (): void => {};
    try {
      for (let attempt = 0; ; attempt++) {
        throwIfAborted(signal);
        const socket = await dial(socketAddress(this.#path));
        if (socket) {
          yield new SocketLink(socket, place);
          return;
        }
        if (deadline.passed) throw unreachable(`Nothing is listening at ${place}.`);
        if (attempt === 0) messages?.setMessage(`Waiting for an emulator at ${place}.`);
        cancelRetry = this.#clock.after(retryMs, change.notify);
        await change.next(signal);
      }
    } finally {
      deadline.cancel();
      cancelRetry();
    }
  }
}

function dial(path: string): Promise<Socket | undefined> {
  return new Promise((resolve, reject) => {
    const socket = connect({ path }, () => resolve(socket));
    socket.once('error', (error) => {
      if (['ENOENT', 'ECONNREFUSED', 'EAGAIN'].includes(systemCodeOf(error) ?? '')) resolve(undefined);
      else reject(unreachable(`The emulator cannot be reached: ${plainText(messageOf(error))}.`));
    });
  });
}

function unreachable(message: string): TapstackError {
  return new AdvisedError('no-card', message, { code: 'start-simulator' });
}
