// The child process that holds the driver. Its addon can spin or block in native code, where only a kill stops it.
// Arguments: the parent's process id, and the drivers to try.
import { messageOf } from '../../../base/errors.js';
import type { Driver, DriverName, LoadErrors, ReaderEvents } from './driver.js';
import { loadNfcPcsc } from './nfc-pcsc-driver.js';
import { loadPcscMini } from './pcsc-mini-driver.js';
import { startWatchdog } from './watchdog.js';
import type { WorkerMessage, WorkerReply, WorkerRequest } from './worker-messages.js';
import { WorkerReader } from './worker-reader.js';

const loaders: Record<DriverName, () => Promise<Driver>> = { 'nfc-pcsc': loadNfcPcsc, 'pcsc-mini': loadPcscMini };
const readers = new Map<string, WorkerReader>();
let isListed = false;

const events: ReaderEvents = {
  added: (name, connect) => void readers.set(name, new WorkerReader(connect)),
  status(name: string, flags: number): void {
    readers.get(name)?.hearStatus(flags);
    reportReaders();
  },
  removed(name: string): void {
    readers.delete(name);
    reportReaders();
  },
  listed(): void {
    isListed = true;
    reportReaders();
  },
  failed: (error) => void tell({ type: 'no-service', error: messageOf(error) }),
};

function tell(message: WorkerMessage): Promise<unknown> {
  return new Promise((sent) => process.send?.(message, sent));
}

function reportReaders(): void {
  if (!isListed || [...readers.values()].some((reader) => !reader.known)) return;
  const reachable = [...readers].filter(([, reader]) => reader.reachable);
  void tell({ type: 'readers', readers: reachable.map(([name, { card }]) => ({ name, card })) });
}

async function carryOut(request: WorkerRequest): Promise<WorkerReply> {
  const reader = readers.get(request.reader);
  if (!reader) throw new Error('The reader was removed.');
  return reader.carryOut(request);
}

async function startFirstOf(names: readonly DriverName[]): Promise<void> {
  const errors: LoadErrors = {};
  for (const name of names) {
    const driver = await loaders[name]().catch((error) => {
      errors[name] = messageOf(error);
    });
    if (!driver) continue;
    await tell({ type: 'loaded', driver: name });
    return driver(events);
  }
  await tell({ type: 'no-addon', errors });
}

process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));
process.on('message', ({ id, ...request }: WorkerRequest & { id: number }) => {
  carryOut(request).then(
    (reply) => tell({ type: 'reply', id, ...reply }),
    (error) => tell({ type: 'reply', id, error: messageOf(error) }),
  );
});
const [parent, ...drivers] = process.argv.slice(2);
startWatchdog(Number(parent));
startFirstOf(drivers as DriverName[]).catch(events.failed);
