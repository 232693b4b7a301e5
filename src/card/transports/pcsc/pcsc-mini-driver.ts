import type * as PcscMini from 'pcsc-mini';
import { messageOf, systemCodeOf } from '../../../base/errors.js';
import { type Connection, type Driver, maxResponseBytes, type ReaderEvents } from './driver.js';

type Binding = typeof PcscMini;

// No event says that the list of readers is complete. They come in one burst, and with no reader nothing comes at all.
const burstMs = 25;
const silenceMs = 1000;
const restartMs = 100;

/** Fails if there is no binary for this system, or if Linux lacks the PC/SC library. */
export async function loadPcscMini(): Promise<Driver> {
  const binding = await import('pcsc-mini');
  return (events) => watch(binding, events, new Set());
}

/** `known` holds the readers that an earlier watch has added. */
function watch(binding: Binding, events: ReaderEvents, known: Set<string>): void {
  const client = new binding.Client();
  const remove = (name: string): void => {
    known.delete(name);
    events.removed(name);
  };
  const finishList = (): void => {
    for (const name of known) if (!client.reader(name)) remove(name);
    events.listed();
  };
  let isOver = false;
  let listing = setTimeout(finishList, silenceMs);
  client.on('reader', (reader) => {
    const name = reader.name();
    if (!known.has(name)) events.added(name, (mode) => connect(binding, reader, mode).catch(rethrow));
    known.add(name);
    reader.on('change', (status) => events.status(name, status.raw));
    // Stopping a client disconnects all of its readers, though they are still there.
    reader.on('disconnect', () => isOver || remove(name));
    clearTimeout(listing);
    listing = setTimeout(finishList, burstMs);
  });
  const restart = (error: unknown): void => {
    clearTimeout(listing);
    // Too many events came at once, so every reader has been heard of.
    if (systemCodeOf(error) === 'StatusEventBufferOverflow') finishList();
    isOver = true;
    client.removeAllListeners('reader');
    try {
      client.stop();
    } catch {
      // The service has gone, which the next watch reports.
    }
    watch(binding, events, known);
  };
  // After an error the binding has lost events or stopped watching, even if a reader was only unplugged. It may report
  // the same error without end, and the service has only so many connections, so one new watch replaces this one.
  client.on('error', () => {}).once('error', (error) => setTimeout(restart, restartMs, error));
  try {
    client.start();
  } catch (error) {
    clearTimeout(listing);
    events.failed(named(error));
  }
}

async function connect(binding: Binding, reader: PcscMini.Reader, mode: 'exclusive' | 'shared'): Promise<Connection> {
  const { CardDisposition, CardMode } = binding;
  const card = await reader.connect(mode === 'shared' ? CardMode.SHARED : CardMode.EXCLUSIVE);
  // The binding reads a command on another thread without holding on to it, so its buffer must outlive the call.
  const command = new Uint8Array(binding.MAX_BUFFER_LEN);
  const response = new ArrayBuffer(maxResponseBytes);
  let transaction: Awaited<ReturnType<PcscMini.Card['transaction']>> | undefined;
  return {
    async transmit(apdu: Uint8Array): Promise<Uint8Array> {
      command.set(apdu);
      return (await card.transmit(command.subarray(0, apdu.length), response).catch(rethrow)).slice();
    },
    async beginTransaction(): Promise<void> {
      transaction = await card.transaction().catch(rethrow);
    },
    async disconnect(): Promise<void> {
      await transaction?.end(CardDisposition.LEAVE).catch(() => {});
      await card.disconnect(CardDisposition.LEAVE).catch(() => {});
    },
  };
}

/** Only a message reaches the parent, and the binding names the PC/SC result in `code`. */
function named(error: unknown): Error {
  return new Error(`${systemCodeOf(error)}: ${messageOf(error)}`);
}

function rethrow(error: unknown): never {
  throw named(error);
}
