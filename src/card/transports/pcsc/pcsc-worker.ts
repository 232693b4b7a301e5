// The child process that holds nfc-pcsc. Its addon can spin or block in native code, where only a kill stops it.
import type { NFC, Reader } from 'nfc-pcsc';
import { messageOf } from '../../../base/errors.js';
import { startWatchdog } from './watchdog.js';
import { isResult, type WorkerMessage, type WorkerReply, type WorkerRequest } from './worker-messages.js';
import { WorkerReader } from './worker-reader.js';

const readers = new Map<string, WorkerReader>();

function tell(message: WorkerMessage): Promise<unknown> {
  return new Promise((sent) => process.send?.(message, sent));
}

function reportReaders(): void {
  if ([...readers.values()].some((reader) => !reader.known)) return;
  const reachable = [...readers].filter(([, reader]) => reader.reachable);
  void tell({ type: 'readers', readers: reachable.map(([name, { card }]) => ({ name, card })) });
}

function reportFailure(error: unknown): void {
  void tell({ type: 'no-service', error: messageOf(error) });
}

function follow(nfc: NFC): void {
  nfc.on('error', reportFailure);
  nfc.on('reader', (reader: Reader) => {
    const { name } = reader.reader;
    const followed = new WorkerReader(reader.reader, reportReaders);
    readers.set(name, followed);
    reader.on('error', (error) => isResult(messageOf(error), 'serviceGone') && reportFailure(error));
    reader.on('end', () => {
      if (readers.get(name) === followed) readers.delete(name);
      reportReaders();
    });
  });
  // No event says that the list of readers is complete, or empty, so listen in on the listing, which starts next tick.
  const start = nfc.pcsc.start.bind(nfc.pcsc);
  nfc.pcsc.start = (onList) =>
    start((error, list) => {
      onList(error, list);
      if (!error) reportReaders();
    });
}

async function carryOut(request: WorkerRequest): Promise<WorkerReply> {
  const reader = readers.get(request.reader);
  if (!reader) throw new Error('The reader was removed.');
  if (request.call === 'transmit') return { response: await reader.transmit(request.apdu) };
  if (request.call === 'connect') return reader.connect();
  await reader.disconnect();
  return {};
}

async function main(): Promise<void> {
  process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));
  process.on('message', ({ id, ...request }: WorkerRequest & { id: number }) => {
    carryOut(request).then(
      (reply) => tell({ type: 'reply', id, ...reply }),
      (error) => tell({ type: 'reply', id, error: messageOf(error) }),
    );
  });
  startWatchdog(Number(process.argv[2]));
  const addon = await import('nfc-pcsc').catch((error) => void tell({ type: 'no-addon', error: messageOf(error) }));
  if (!addon) return;
  await tell({ type: 'loaded' });
  follow(new addon.NFC());
}

main().catch(reportFailure);
