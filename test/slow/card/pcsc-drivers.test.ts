// The reader process, with stand-ins for its two drivers.
import { expect, onTestFinished, test, vi } from 'vitest';
import { ManualClock } from '../../../src/base/manual-clock.js';
import { driversToTry } from '../../../src/card/transports/pcsc/driver.js';
import { PcscService } from '../../../src/card/transports/pcsc/pcsc-service.js';
import { PcscTransport } from '../../../src/card/transports/pcsc/pcsc-transport.js';
import { connectTo, recordMessages, withFirstLink } from '../../support/card-contact.js';
import { buildPcscWorker } from '../../support/pcsc-worker.js';

const addonThat = (body: string) => buildPcscWorker({ 'nfc-pcsc': `exports.NFC = function () { ${body} };` });
const spinning = addonThat('for (;;);');
const denied = addonThat("throw new Error('SCardEstablishContext error: Access denied.(0x8010006a)');");
const crashing = addonThat("process.kill(process.pid, 'SIGKILL');");

const replugged = buildPcscWorker({
  'nfc-pcsc': `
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

const failing = (message: string) => `throw new Error(${JSON.stringify(message)});`;
const uncompiled = failing('Could not locate the bindings file.');
const prebuiltThat = (message: string) => buildPcscWorker({ 'nfc-pcsc': uncompiled, 'pcsc-mini': failing(message) });
const unsupported = prebuiltThat('Unsupported platform: linux-arm-glibc');
const onlyPrebuilt = buildPcscWorker({
  'nfc-pcsc': uncompiled,
  'pcsc-mini':
    "exports.Client = class { on() {} start() { throw Object.assign(new Error(), { code: 'NoService' }); } };",
});

test.each([
  ['no package', buildPcscWorker({}), undefined, '--include=optional'],
  ['no package to be had', buildPcscWorker({}), undefined, '--allow-scripts=@pokusew/pcsclite'],
  ['no PC/SC library', prebuiltThat('libpcsclite.so.1: cannot open shared object file'), undefined, 'Install pcscd'],
  ['no binary for this system', unsupported, undefined, '--allow-scripts=@pokusew/pcsclite'],
  ['a forced pcsc-mini', unsupported, 'pcsc-mini', 'Unset TAPSTACK_DRIVER'],
  ['a forced nfc-pcsc', onlyPrebuilt, 'nfc-pcsc', 'Unset TAPSTACK_DRIVER'],
])('with %s, the fix is one that helps', async (_, workerPath, driver, fix) => {
  const failure = { code: 'no-addon', fix: expect.stringContaining(fix) };
  await expect(PcscService.open({ workerPath, driver })).rejects.toMatchObject(failure);
});

test('pcsc-mini stands in for an addon that was not compiled, and comes first on Windows', async () => {
  const onDriver = vi.fn();
  const opening = PcscService.open({ workerPath: onlyPrebuilt }, undefined, onDriver);
  await expect(opening).rejects.toMatchObject({ code: 'no-service' });
  expect(onDriver.mock.calls).toEqual([['pcsc-mini']]);
  expect(driversToTry(undefined, 'darwin')).toEqual(['nfc-pcsc', 'pcsc-mini']);
  expect(driversToTry(undefined, 'win32')).toEqual(['pcsc-mini', 'nfc-pcsc']);
});

test('TAPSTACK_DRIVER forces a driver, and a name that is none is refused', async () => {
  onTestFinished(() => void vi.unstubAllEnvs());
  vi.stubEnv('TAPSTACK_DRIVER', 'NFC-PCSC ');
  await expect(search(onlyPrebuilt)).rejects.toMatchObject({ message: 'The reader driver nfc-pcsc does not load.' });
  vi.stubEnv('TAPSTACK_DRIVER', 'pcsc');
  await expect(search(onlyPrebuilt)).rejects.toMatchObject({ code: 'usage' });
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
