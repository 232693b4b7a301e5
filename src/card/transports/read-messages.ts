import type { Socket } from 'node:net';
import { decode } from 'cbor2/decoder';
import { concat } from '../../base/bytes.js';

/** No message of the protocol comes near this. */
const maxMessageBytes = 4096;
/** How long the rest of a message may lag behind its start. */
const fragmentGapMs = 1000;

/**
 * Hands over each message on a socket of bare CBOR. There is no framing, so a message has ended when it decodes.
 * One that never does is handed over too, for the receiver to refuse.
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
    if (pending.length > maxMessageBytes || decodes(pending)) flush();
    else timer = setTimeout(flush, fragmentGapMs);
  });
  socket.on('close', () => clearTimeout(timer));
}

function decodes(bytes: Uint8Array): boolean {
  try {
    decode(bytes, { maxDepth: 16, ignoreGlobalTags: true });
    return true;
  } catch {
    return false;
  }
}
