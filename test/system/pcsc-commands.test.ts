import { type ChildProcess, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { bytesToHex } from '@noble/hashes/utils.js';
import { expect, test, vi } from 'vitest';
import { simulatorRoot } from '../../src/card/simulator/factory.js';
import { SimulatedCard } from '../../src/card/simulator/simulated-card.js';
import { driverNames } from '../../src/card/transports/pcsc/driver.js';
import { startPcscd } from '../support/pcscd.js';
import { resultOf, spawnTapstack, startSimulate } from '../support/simulate-process.js';

const patience = 30_000;
const status = (...args: string[]) =>
  spawnTapstack(['status', '--root-cert-pubkey', bytesToHex(simulatorRoot), ...args]);
const ps = (...args: string[]) => spawnSync('ps', args, { encoding: 'utf8' }).stdout.trim();
const hasEnded = (pid: string) => /^(Z|$)/.test(ps('-o', 'stat=', '-p', pid));

async function doctor() {
  const { exitCode, checks } = await resultOf(spawnTapstack(['doctor']));
  return { exitCode, failed: checks.find(({ ok }) => !ok), names: checks.map(({ name }) => name) };
}

/** The id of a command's worker, once that has loaded the addon. */
async function workerOf(parent: ChildProcess) {
  const pid = await vi.waitUntil(() => ps('-o', 'pid=', '--ppid', `${parent.pid}`), patience);
  await vi.waitUntil(() => readFileSync(`/proc/${pid}/maps`, 'utf8').includes('pcsclite.node'), patience);
  return pid;
}

test.each(driverNames)('%s finds the card of simulate --vpcd, and again after pcscd restarts', async (driver) => {
  vi.stubEnv('TAPSTACK_DRIVER', driver);
  const pcscd = await startPcscd();
  const { ident } = await startSimulate(['--vpcd', `${pcscd.ports[0]}`]);
  expect(await resultOf(status('--wait', '30'))).toMatchObject({ exitCode: 0, ident, initialized: false });
  await pcscd.stop();
  expect(await resultOf(status('--wait', '30'))).toMatchObject({ exitCode: 3, error: { code: 'no-service' } });
  await pcscd.start();
  expect(await resultOf(status('--wait', '30'))).toMatchObject({ exitCode: 0, ident });
});

test.each([
  ['', 'nfc-pcsc'],
  ['pcsc-mini', 'pcsc-mini'],
])('with TAPSTACK_DRIVER=%s doctor names %s, and warns of an ACR122U', async (setting, driver) => {
  await startPcscd({ readerName: 'ACS ACR122U PICC Interface' });
  const { exitCode, checks } = await resultOf(spawnTapstack(['doctor'], { TAPSTACK_DRIVER: setting }));
  expect({ exitCode, detail: checks[0].detail }).toEqual({ exitCode: 0, detail: `${driver} is the driver in use.` });
  expect(checks[2].detail).toContain('Coinkite calls the ACR122U unreliable.');
});

test.each(driverNames)('doctor with %s passes a working reader, and names a busy one', async (driver) => {
  vi.stubEnv('TAPSTACK_DRIVER', driver);
  const pcscd = await startPcscd();
  expect(await doctor()).toEqual({ exitCode: 0, failed: undefined, names: ['addon', 'service', 'reader', 'access'] });
  const card = new SimulatedCard();
  card.inject({ kind: 'silence', command: 'certs' });
  await pcscd.attach(card);
  status('--wait', '30');
  await vi.waitUntil(() => card.commands.includes('certs'), patience);
  expect(await doctor()).toMatchObject({
    exitCode: 3,
    failed: { name: 'access', fix: expect.stringContaining('Close') },
  });
});

test.each(driverNames)('doctor with %s names a missing reader and a missing service', async (driver) => {
  vi.stubEnv('TAPSTACK_DRIVER', driver);
  const pcscd = await startPcscd({ readerName: null });
  expect(await doctor()).toMatchObject({ exitCode: 3, failed: { name: 'reader', fix: expect.any(String) } });
  await pcscd.stop();
  expect(await doctor()).toMatchObject({
    exitCode: 3,
    failed: { name: 'service', fix: expect.stringContaining('pcscd') },
  });
});

test('a worker that spins in native code does not outlive a killed parent', async () => {
  // A killed pcscd leaves its socket, so the parent waits its longest.
  await (await startPcscd()).stop('SIGKILL');
  const parent = status();
  const worker = await workerOf(parent);
  parent.kill('SIGSTOP');
  await vi.waitUntil(() => Number(ps('-o', 'times=', '-p', worker)) >= 1, patience);
  expect(hasEnded(worker)).toBe(false);
  parent.kill('SIGKILL');
  // Well short of the worker's own limit on spinning.
  await vi.waitUntil(() => hasEnded(worker), 10_000);
});

test("a terminal's stop signal does not reach the worker, and the scan carries on afterwards", async () => {
  const pcscd = await startPcscd();
  const parent = status('--wait', '30');
  const worker = await workerOf(parent);
  process.kill(-parent.pid, 'SIGSTOP');
  const card = new SimulatedCard();
  await pcscd.attach(card);
  expect(ps('-o', 'stat=', '-p', worker)).toMatch(/^[RSD]/);
  process.kill(-parent.pid, 'SIGCONT');
  expect(await resultOf(parent)).toMatchObject({ exitCode: 0, ident: card.ident });
});

test('Ctrl+C cancels a scan, and leaves no worker', async () => {
  await startPcscd();
  const parent = status('--wait', '30');
  const worker = await workerOf(parent);
  const ended = once(parent, 'exit');
  process.kill(-parent.pid, 'SIGINT');
  expect(await resultOf(parent)).toMatchObject({ error: { code: 'cancelled' } });
  expect({ signal: (await ended)[1], workerEnded: hasEnded(worker) }).toEqual({ signal: 'SIGINT', workerEnded: true });
});
