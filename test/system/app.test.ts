import { readFileSync, readlinkSync } from 'node:fs';
import { expect, it, vi } from 'vitest';
import { SimulatedCard } from '../../src/card/simulator/simulated-card.js';
import { appInPty } from '../support/app-in-pty.js';
import { simulatorRootHex } from '../support/job-rig.js';
import { startPcscd } from '../support/pcscd.js';

async function startApp({ env }) {
  const app = appInPty(['--root-cert-pubkey', simulatorRootHex], { env });
  await app.waitFor('No cards yet');
  return app;
}

/** Whether the app reaches for PC/SC: through a process of its own making, or with the library loaded. */
function usesReader({ pid }) {
  const children = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8');
  return children !== '' || readFileSync(`/proc/${pid}/maps`, 'utf8').includes('pcsclite');
}
const released = (app) => vi.waitFor(() => expect(usesReader(app)).toBe(false), 20_000);

it('scans a card that is laid down late, and holds the reader only during a scan', async () => {
  const pcscd = await startPcscd();
  const card = new SimulatedCard({ present: false });
  await pcscd.attach(card);
  const app = await startApp(pcscd);
  expect(usesReader(app)).toBe(false);
  app.write('s');
  await app.waitFor('Lay the card');
  expect(usesReader(app)).toBe(true);
  app.write('\x1b');
  await released(app);
  app.write('s');
  await app.waitFor('Lay the card');
  card.layDown();
  await app.waitFor('Enter Set up');
  expect(app.text()).toContain(card.ident);
  expect(card.commands).toEqual(['select', 'certs', 'check']);
  await released(app);
});

it('says when pcscd stops under a scan, and scans once it is back', async () => {
  const pcscd = await startPcscd();
  const app = await startApp(pcscd);
  app.write('s');
  await app.waitFor('Lay the card');
  await pcscd.stop();
  await app.waitFor('Try again');
  expect(app.text()).toContain('smart card service');
  await released(app);
  await pcscd.start();
  const card = new SimulatedCard();
  await pcscd.attach(card);
  app.write('\r');
  await app.waitFor('Enter Set up');
  expect(app.text()).toContain(card.ident);
});

it('checks the reader from Tools, with the service up and down', async () => {
  const pcscd = await startPcscd();
  const app = await startApp(pcscd);
  app.write('3\r\r');
  await app.waitFor('Check again');
  expect(app.text()).toMatch(/Reader +✓ .*Virtual PCD/);
  await pcscd.stop();
  app.write('\r');
  await app.waitFor(/Service +✗/);
});

it.each(['SIGTERM', 'SIGKILL'])('leaves no process behind after %s during a scan', async (signal) => {
  const app = await startApp(await startPcscd());
  app.write('s');
  await app.waitFor('Lay the card');
  const [worker] = readFileSync(`/proc/${app.pid}/task/${app.pid}/children`, 'utf8').split(' ');
  expect(readlinkSync(`/proc/${worker}/exe`)).toBe(process.execPath);
  app.kill(signal);
  // A process that has ended has no executable, even if nobody has reaped it.
  await vi.waitFor(() => expect(() => readlinkSync(`/proc/${worker}/exe`)).toThrow('ENOENT'), 20_000);
});
