import { connect, type Socket } from 'node:net';
import { concat, fromHex } from '../../base/bytes.js';
import { TapstackError } from '../../base/errors.js';
import { ApduPort } from './apdu-port.js';
import type { CardServer } from './serve-socket.js';
import type { SimulatedCard } from './simulated-card.js';

/** Coinkite's answer to reset, by which `cktap` knows a card. */
const atr = fromHex('3b888001436f696e6b69746531');
/** The other one-byte messages switch the power or reset the card. */
const sendAtr = 4;
const retryMs = 200;
/** pcscd looks every 400 ms, and loses track of a card that returns before it has seen it leave. */
const minAbsenceMs = 700;
/** pcscd may still be starting. */
const firstAttempts = 15;

/**
 * Lays `card` on the vsmartcard virtual reader that listens on this loopback port. It follows the card being lifted
 * and laid down, and finds the reader again after pcscd restarts. Fails with `no-reader` if there is none at first.
 */
export function serveVpcd(card: SimulatedCard, port: number): Promise<CardServer> {
  return new Promise((resolve, reject) => {
    let socket: Socket | undefined;
    let timer: NodeJS.Timeout | undefined;
    let attemptsLeft = firstAttempts;
    let liftedAt = -Infinity;

    const hangUp = (): void => {
      clearTimeout(timer);
      socket?.removeAllListeners('close').destroy();
    };
    const dial = (): void => {
      socket = connect({ host: '127.0.0.1', port, noDelay: true }, started);
      socket.on('error', () => {});
      socket.on('close', () => {
        if (--attemptsLeft > 0) timer = setTimeout(dial, retryMs);
        else void close().then(() => reject(noVirtualReader(port)));
      });
      answerReader(socket, new ApduPort(card.link()));
    };
    const stopWatching = card.watch(() => {
      hangUp();
      if (card.present) timer = setTimeout(dial, Math.max(0, liftedAt + minAbsenceMs - performance.now()));
      else liftedAt = performance.now();
    });
    const close = async (): Promise<void> => {
      stopWatching();
      hangUp();
    };
    const started = (): void => {
      attemptsLeft = Infinity;
      resolve({ close });
    };

    if (card.present) dial();
    else started();
  });
}

/** Each message, both ways, is a two-byte big-endian length and a body. */
function answerReader(socket: Socket, port: ApduPort): void {
  let pending = Buffer.alloc(0);
  let turn: Promise<unknown> = Promise.resolve();
  const answer = async (body: Uint8Array): Promise<void> => {
    if (body.length === 1 && body[0] !== sendAtr) return port.reset();
    const reply = body.length === 1 ? atr : await port.answer(body);
    socket.write(concat([Uint8Array.of(reply.length >> 8, reply.length & 0xff), reply]));
  };
  socket.on('data', (chunk) => {
    pending = Buffer.concat([pending, chunk]);
    while (pending.length >= 2 && pending.length >= 2 + pending.readUInt16BE()) {
      const body = pending.subarray(2, 2 + pending.readUInt16BE());
      pending = pending.subarray(2 + body.length);
      turn = turn.then(() => answer(body)).catch(() => socket.destroy());
    }
  });
}

function noVirtualReader(port: number): TapstackError {
  return new TapstackError(
    'no-reader',
    `No virtual reader is listening on port ${port}.`,
    'Install vsmartcard-vpcd and start pcscd. Its first reader listens on port 35963.',
  );
}
