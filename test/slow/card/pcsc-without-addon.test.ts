import { expect, test, vi } from 'vitest';
import { ManualClock } from '../../../src/base/manual-clock.js';
import { PcscTransport } from '../../../src/card/transports/pcsc/pcsc-transport.js';
import { connectTo, recordMessages, withFirstLink } from '../../support/card-contact.js';
import { buildPcscWorker } from '../../support/pcsc-worker.js';

const addonThat = (body: string) => buildPcscWorker({ source: `exports.NFC = function () { ${body} };` });
const missing = buildPcscWorker('missing');
const spinning = addonThat('for (;;);');
const denied = addonThat("throw new Error('SCardEstablishContext error: Access denied.(0x8010006a)');");
const crashing = addonThat("process.kill(process.pid, 'SIGKILL');");

const replugged = buildPcscWorker({
  source: `
    const Emitter = require('node:events');
    exports.NFC = function () {
      const nfc = Object.assign(new Emitter(), { pcsc: { start: (onList) => onList() } });
      const plugIn = (name) => {
        const reader = Object.assign(new Emitter(), { reader: Object.assign(new Emitter(), { name }) });
        nfc.emit('reader', reader);
        reader.reader.emit('status', { state: 0 });
        return reader;
      };
      process.nextTick(() => {
        nfc.pcsc.start(() => {});
        plugIn('Old').emit('end');
        plugIn('New');
      });
      return nfc;
    };`,
});

const search = (workerPath: string, clock = new ManualClock(), signal?: AbortSignal) =>
  withFirstLink(new PcscTransport({ workerPath, clock }), { waitMs: Infinity, signal }, connectTo);

test('a missing addon is named, with its fix', async () => {
  await expect(search(missing)).rejects.toMatchObject({ code: 'no-addon', fix: expect.stringContaining('install') });
});

test('an addon that spins for want of a service is given up within 3 seconds', async () => {
  const clock = new ManualClock();
  const failure = search(spinning, clock).catch((error) => error);
  await vi.waitUntil(() => clock.nextDueIn < 3000, 30_000);
  clock.advance(3000);
  expect(await failure).toMatchObject({ code: 'no-service' });
  expect(clock.pending).toBe(0);
});

test('a search can be cancelled while the addon spins', async () => {
  const clock = new ManualClock();
  const controller = new AbortController();
  const failure = search(spinning, clock, controller.signal).catch((error) => error);
  await vi.waitUntil(() => clock.nextDueIn < 3000, 30_000);
  controller.abort();
  expect(await failure).toMatchObject({ code: 'cancelled' });
});

test('readers are followed as they are plugged in and pulled out', async () => {
  const messages = recordMessages();
  const controller = new AbortController();
  const transport = new PcscTransport({ workerPath: replugged, clock: new ManualClock() });
  const outcome = withFirstLink(transport, { waitMs: Infinity, signal: controller.signal, messages }, connectTo);
  await vi.waitUntil(() => messages.shown.at(-1) === 'Lay the card on New.', 30_000);
  controller.abort();
  await expect(outcome).rejects.toMatchObject({ code: 'cancelled' });
});

test('a denial by polkit is named', async () => {
  await expect(search(denied)).rejects.toMatchObject({ code: 'no-service', fix: expect.stringContaining('polkit') });
});

test('a crash in the addon is an error, not a hang', async () => {
  await expect(search(crashing)).rejects.toMatchObject({ code: 'no-service' });
});
