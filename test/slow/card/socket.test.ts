import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { createServer, type Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { ManualClock } from '../../../src/base/manual-clock.js';
import { serveSocket } from '../../../src/card/simulator/serve-socket.js';
import { SimulatedCard } from '../../../src/card/simulator/simulated-card.js';
import { SocketTransport } from '../../../src/card/transports/socket-transport.js';
import { connectTo, withFirstLink } from '../../support/card-contact.js';
import { cliRig } from '../../support/run-cli.js';

let path: string;
beforeEach(() => {
  const folder = mkdtempSync(join(tmpdir(), 'socket-'));
  path = join(folder, 'card');
  return () => rmSync(folder, { recursive: true });
});

const identAt = (transport = new SocketTransport(path), waitMs = 0) =>
  withFirstLink(transport, { waitMs }, async (link) => (await connectTo(link)).ident);

async function serve(card = new SimulatedCard()) {
  onTestFinished((await serveSocket(card, path)).close);
  return card;
}

async function serveRaw(onRequest: (socket: Socket) => void) {
  const server = createServer((socket) => socket.on('data', () => onRequest(socket)).on('error', () => {}));
  onTestFinished(() => void server.close());
  await once(server.listen(path), 'listening');
}

test('doctor checks the socket that --emulator names, and sends its card nothing', async () => {
  const doctor = () => cliRig(['--emulator', path]).run(['doctor', '--json']);
  const [addon, service] = ['addon', 'service'].map((name) => ({ name, ok: true }));
  const missing = { ok: false, detail: `Nothing is listening at ${path}.`, fix: expect.stringContaining('simulate') };
  expect(await doctor()).toMatchObject({ status: 3, json: { checks: [addon, service, missing, { skipped: true }] } });

  const card = await serve();
  const found = { name: 'reader', ok: true, detail: `Something is listening at ${path}.` };
  expect(await doctor()).toMatchObject({ status: 0, json: { checks: [addon, service, found, { ok: true }] } });
  expect({ ident: await identAt(), commands: card.commands }).toEqual({
    ident: card.ident,
    commands: ['status', 'certs', 'check'],
  });
});

test('two clients at once are served in turn, on a socket that only its owner can use', async () => {
  const card = await serve();
  expect(await Promise.all([identAt(), identAt()])).toEqual([card.ident, card.ident]);
  expect(card.commands).toEqual(['status', 'certs', 'check', 'status', 'certs', 'check']);
  expect(statSync(path).mode & 0o777).toBe(0o600);
});

test('with nothing listening there is no card', async () => {
  await expect(identAt()).rejects.toMatchObject({ code: 'no-card', message: expect.stringContaining(path) });
});

test('an emulator that starts late is found', async () => {
  const clock = new ManualClock();
  const ident = identAt(new SocketTransport(path, { clock }), Infinity);
  await vi.waitUntil(() => clock.pending > 0);
  const card = await serve();
  clock.advance(200);
  expect(await ident).toBe(card.ident);
});

test('a lift in mid-command hangs up', async () => {
  (await serve()).inject({ kind: 'lost-reply', command: 'certs' });
  await expect(identAt()).rejects.toMatchObject({ code: 'card-lifted' });
});

test('a reply that comes in pieces is put together', async () => {
  const status = await new SimulatedCard().link().select();
  await serveRaw((socket) =>
    socket.write(status.subarray(0, 30), () => setTimeout(() => socket.write(status.subarray(30)), 20)),
  );
  expect(await withFirstLink(new SocketTransport(path), { waitMs: 0 }, (link) => link.select())).toEqual(status);
});

test.each([
  ['is cut short', Uint8Array.of(0xa1, 0x63)],
  ['is far too long', new Uint8Array(100_000).fill(0x9f)],
])('a reply that %s is refused', async (_, reply) => {
  await serveRaw((socket) => socket.write(reply));
  await expect(identAt()).rejects.toMatchObject({ code: 'bad-reply' });
});

test("the server replaces a killed server's socket, but not a live one", async () => {
  const listenAndDie = 'net.createServer().listen(process.argv[1], () => process.kill(process.pid, 9))';
  spawnSync(process.execPath, ['-e', listenAndDie, path]);
  expect(existsSync(path)).toBe(true);
  const card = await serve();
  await expect(serve()).rejects.toMatchObject({ code: 'file-exists' });
  expect(await identAt()).toBe(card.ident);
});

test('the server leaves a file alone', async () => {
  writeFileSync(path, 'precious');
  await expect(serve()).rejects.toMatchObject({ code: 'file-exists' });
  expect(readFileSync(path, 'utf8')).toBe('precious');
});

test('a path that the system would cut short is refused', async () => {
  path += 'x'.repeat(200);
  await expect(serve()).rejects.toMatchObject({ code: 'usage' });
  await expect(identAt()).rejects.toMatchObject({ code: 'usage' });
});
