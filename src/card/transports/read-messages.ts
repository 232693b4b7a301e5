import type { Socket } from 'node:net';
import { concat } from '../../base/bytes.js';
import { decodeReply } from '../replies.js';

/** Every message of the protocol is far smaller. */
const maxMessageBytes = 4096;
/** How long the rest of a message may lag behind its start. */
const fragmentGapMs = 1000;

/**
 * Hands over each message on a socket of bare CBOR. There is no framing, so a message has ended when it decodes.
 * Bytes that never decode are handed over too, for the receiver to refuse.
 */
export function readMessages(socket: Socket, onMessage: (message: Uint8Array) => void): void {
  let pending: Uint8Array = new Uint8Array();
  let timer: NodeJS.Timeout | undefined;
  const flush = (): void => {
    const message = pending;
    pending = new Uint8Array();
    onMessage(message);
  };
  socket.on('data', (chunk) => {
    clearTimeout(timer);
    pending = concat([pending, chunk]);
    if (pending.length > maxMessageBytes || decodeReply(pending)) flush();
    else timer = setTimeout(flush, fragmentGapMs);
  });
  socket.on('close', () => clearTimeout(timer));
}
