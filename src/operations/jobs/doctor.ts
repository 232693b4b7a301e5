import { adviceOf, inWords } from '../../base/advice.js';
import { TapstackError } from '../../base/errors.js';
import { plainText } from '../../base/plain-text.js';
import { plainWording, type Wording } from '../../base/remedy.js';
import { unlessAborted } from '../../card/cancellation.js';
import { readerBusy, readerWarning } from '../../card/transports/pcsc/pcsc-errors.js';
import { PcscLink } from '../../card/transports/pcsc/pcsc-link.js';
import { PcscService } from '../../card/transports/pcsc/pcsc-service.js';
import { SocketTransport } from '../../card/transports/socket-transport.js';
import type { Job } from '../job.js';

/** Which readers to check. */
export type DoctorRequest = Pick<Job, 'signal' | 'messages'> & {
  /** Only readers whose name holds this text. */
  readonly reader?: string;
  /** Checks this socket of a simulated card, in place of any reader. */
  readonly emulator?: string;
};

/** One link in the chain from tapstack to a card. */
export type Check = {
  /** Later versions may add names. */
  readonly name: 'addon' | 'service' | 'reader' | 'access';
  readonly ok: boolean;
  /** True if an earlier check failed, so that this one could not be made. It then carries that one's fix. */
  readonly skipped: boolean;
  /** What was found. */
  readonly detail: string;
  /** What to do on this system, or `null` if all is well. */
  readonly fix: string | null;
};

const order = ['addon', 'service', 'reader', 'access'] as const;
const failedCheckOf: Partial<Record<string, Check['name']>> = {
  'no-addon': 'addon',
  'no-service': 'service',
  'no-reader': 'reader',
  'reader-busy': 'access',
};

/** Checks the driver, the smart card service, the readers and access to their cards. It sends a card no command. */
export function checkReaders(request: DoctorRequest = {}): Promise<readonly Check[]> {
  return diagnose(request, plainWording);
}

/** {@link checkReaders}, with the fixes in a shell's own words. */
export async function diagnose(request: DoctorRequest, wording: Wording): Promise<readonly Check[]> {
  if (request.emulator !== undefined) return checkEmulator(request.emulator, request.signal, wording);
  const details = { addon: '', service: 'The smart card service answers.', reader: '', access: '' };
  let service: PcscService | undefined;
  request.messages?.setMessage('Checking the readers.');
  try {
    service = await PcscService.open({ reader: request.reader }, request.signal, (driver) => {
      details.addon = `${driver} is the driver in use.`;
    });
    if (service.readers.length === 0) throw service.whyNoReader();
    const names = service.readers.map(({ name }) => plainText(name));
    details.reader = [names.join(', '), readerWarning(names) ?? []].flat().join('. ');
    details.access = await unlessAborted(tryCards(service), request.signal);
    return order.map((name) => passed(name, details[name]));
  } catch (error) {
    if (!(error instanceof TapstackError)) throw error;
    const failed = failedCheckOf[error.code];
    if (!failed) throw error;
    return failedAt(failed, error, details, wording);
  } finally {
    await service?.close();
  }
}

/** The socket stands for the reader. The other checks keep their names, so that a script reads both alike. */
async function checkEmulator(
  socket: string,
  signal: AbortSignal | undefined,
  wording: Wording,
): Promise<readonly Check[]> {
  const details = {
    addon: 'An emulator needs no driver.',
    service: 'An emulator needs no smart card service.',
    reader: `Something is listening at ${plainText(socket)}.`,
    access: 'The socket takes a connection.',
  };
  try {
    for await (const link of new SocketTransport(socket).cards({ waitMs: 0, signal })) await link.close();
    return order.map((name) => passed(name, details[name]));
  } catch (error) {
    if (error instanceof TapstackError && error.code === 'no-card') return failedAt('reader', error, details, wording);
    throw error;
  }
}

function failedAt(
  failed: Check['name'],
  error: TapstackError,
  details: Record<Check['name'], string>,
  wording: Wording,
): Check[] {
  const fix = inWords(adviceOf(error), wording) ?? null;
  return order.map((name, index) => {
    if (index < order.indexOf(failed)) return passed(name, details[name]);
    const skipped = name !== failed;
    return { name, ok: false, skipped, detail: skipped ? 'Not checked.' : error.message, fix };
  });
}

function passed(name: Check['name'], detail: string): Check {
  return { name, ok: true, skipped: false, detail, fix: null };
}

async function tryCards(service: PcscService): Promise<string> {
  const occupied = service.readers.filter(({ card }) => card !== undefined);
  const findings = await Promise.all(
    occupied.map(async ({ name }) => {
      const link = await PcscLink.open(service, name);
      if (link === 'busy') throw readerBusy(name);
      if (link === 'mute') return `The card on ${plainText(name)} does not wake.`;
      await link.close();
      return `The card on ${link.place} is free.`;
    }),
  );
  return findings.join(' ') || 'No card is on a reader.';
}
