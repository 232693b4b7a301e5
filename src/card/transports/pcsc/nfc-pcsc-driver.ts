import { promisify } from 'node:util';
import type { NativeReader, NFC, Reader } from 'nfc-pcsc';
import { messageOf } from '../../../base/errors.js';
import { type Connection, type Driver, maxResponseBytes, type ReaderEvents } from './driver.js';
import { isResult } from './worker-messages.js';

/** Fails if npm did not compile the addon, or did so for another version of Node. */
export async function loadNfcPcsc(): Promise<Driver> {
  const addon = await import('nfc-pcsc');
  return (events) => watch(new addon.NFC(), events);
}

function watch(nfc: NFC, events: ReaderEvents): void {
  const newest = new Map<string, Reader>();
  nfc.on('error', events.failed);
  nfc.on('reader', (reader: Reader) => {
    const native = reader.reader;
    const { name } = native;
    newest.set(name, reader);
    events.added(name, (mode) => connect(native, mode));
    // nfc-pcsc's own listener connects to every card, other programs' too, and swallows the failures.
    native.removeAllListeners('status');
    native.on('status', ({ state }: { state: number }) => events.status(name, state));
    reader.on('error', (error) => isResult(messageOf(error), 'serviceGone') && events.failed(error));
    // A reader that is plugged in again at once may be added before its removal is reported.
    reader.on('end', () => newest.get(name) === reader && events.removed(name));
  });
  // No event says that the list of readers is complete, or empty, so watch the addon's own listing, which starts on the
  // next tick.
  const start = nfc.pcsc.start.bind(nfc.pcsc);
  nfc.pcsc.start = (onList) =>
    start((error, list) => {
      onList(error, list);
      if (!error) events.listed();
    });
}

async function connect(native: NativeReader, mode: 'exclusive' | 'shared'): Promise<Connection> {
  const shareMode = mode === 'shared' ? native.SCARD_SHARE_SHARED : native.SCARD_SHARE_EXCLUSIVE;
  const protocol = await promisify(native.connect).call(native, { share_mode: shareMode });
  return {
    transmit: (apdu) => promisify(native.transmit).call(native, Buffer.from(apdu), maxResponseBytes, protocol),
    async disconnect(): Promise<void> {
      await new Promise((done) => native.disconnect(native.SCARD_LEAVE_CARD, done));
      // After a failure the addon would go on using the dead handle.
      native.connected = false;
    },
  };
}
