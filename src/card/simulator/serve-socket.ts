import { once } from 'node:events';
import { chmodSync, lstatSync, unlinkSync } from 'node:fs';
import { connect, createServer, type Socket } from 'node:net';
import { systemCodeOf, TapstackError } from '../../base/errors.js';
import { fileError } from '../../base/file-error.js';
import { plainText } from '../../base/plain-text.js';
import { readMessages } from '../transports/read-messages.js';
import { socketAddress } from '../transports/socket-address.js';
import type { SimulatedCard } from './simulated-card.js';

/** A simulated card that other programs can reach until this is closed. */
export type CardServer = { close(): Promise<void> };

/** Serves `card` as bare CBOR on a Unix socket or named pipe, to one client at a time. Lifting the card hangs up. */
export async function serveSocket(card: SimulatedCard, path: string): Promise<CardServer> {
  const address = socketAddress(path);
  // A named pipe ends with its server.
  const isFile = process.platform !== 'win32';
  const clients = new Set<Socket>();
  let turn: Promise<unknown> = Promise.resolve();
  const server = createServer({ pauseOnConnect: true }, (socket) => {
    clients.add(socket);
    socket.on('error', () => socket.destroy());
    const gone = new Promise((resolve) => socket.on('close', resolve)).then(() => clients.delete(socket));
    turn = turn.then(() => {
      const link = card.link();
      readMessages(socket, (request) => {
        link.exchange(request).then(
          (reply) => socket.write(reply),
          () => socket.destroy(),
        );
      });
      socket.resume();
      return gone.then(link.close);
    });
  });
  try {
    if (isFile) await clearStaleSocket(address);
    await once(server.listen({ path: address }), 'listening');
    if (isFile) chmodSync(address, 0o600);
  } catch (error) {
    server.close();
    if (systemCodeOf(error) === 'EADDRINUSE') throw taken(path, 'is in use');
    throw error instanceof TapstackError ? error : fileError('write', path, error);
  }
  const hangUp = (): void => {
    for (const client of clients) client.destroy();
  };
  const stopWatching = card.watch(hangUp);
  return {
    async close(): Promise<void> {
      stopWatching();
      hangUp();
      await new Promise((closed) => server.close(closed));
    },
  };
}

/** Removes what a killed server left behind, and nothing else. */
async function clearStaleSocket(path: string): Promise<void> {
  const entry = lstatSync(path, { throwIfNoEntry: false });
  if (!entry) return;
  if (!entry.isSocket() || !(await refusesConnections(path))) {
    throw taken(path, entry.isSocket() ? 'is in use' : 'already exists');
  }
  unlinkSync(path);
}

function taken(path: string, state: string): TapstackError {
  return new TapstackError('file-exists', `${plainText(path)} ${state}.`, 'Choose another path for the socket.');
}

async function refusesConnections(path: string): Promise<boolean> {
  const probe = connect({ path });
  try {
    await once(probe, 'connect');
    return false;
  } catch (error) {
    return systemCodeOf(error) === 'ECONNREFUSED';
  } finally {
    probe.destroy();
  }
}
