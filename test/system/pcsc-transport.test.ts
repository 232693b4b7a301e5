import { execFileSync } from 'node:child_process';
import { connect } from 'node:net';
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { ManualClock } from '../../src/base/manual-clock.js';
import { HARDENED } from '../../src/bitcoin/path.js';
import { replyTimeoutMs } from '../../src/card/channel.js';
import { simulatorPin as pin } from '../../src/card/simulator/factory.js';
import { SimulatedCard } from '../../src/card/simulator/simulated-card.js';
import type { CardLink, CardSearch } from '../../src/card/transport.js';
import { driverNames } from '../../src/card/transports/pcsc/driver.js';
import { PcscTransport } from '../../src/card/transports/pcsc/pcsc-transport.js';
import { connectTo, recordMessages, withFirstLink } from '../support/card-contact.js';
import { buildPcscWorker } from '../support/pcsc-worker.js';
import { startPcscd } from '../support/pcscd.js';

const workerPath = buildPcscWorker();
const patience = 30_000;
const transport = (reader?: string) => new PcscTransport({ workerPath, reader });
const withLink = <T>(work: (link: CardLink) => Promise<T>) => withFirstLink(transport(), { waitMs: patience }, work);
const scan = (search: Partial<CardSearch> = {}, reader?: string) =>
  withFirstLink(transport(reader), { waitMs: patience, ...search }, async (link) => (await connectTo(link)).ident);
const failsWith = (work: Promise<unknown>, code: string) => expect(work).rejects.toMatchObject({ code });

/** Starts a scan, and resolves once it is waiting for a card. */
async function waitingScan() {
  const messages = recordMessages();
  const outcome = scan({ messages }).catch((error) => error);
  await vi.waitUntil(() => messages.shown.length > 1, patience);
  return { outcome, message: messages.shown[1] };
}

/** Resolves once pcscd has noticed that a card has left. */
const untilEmpty = (reader?: string) =>
  vi.waitUntil(async () => !(await scan({ waitMs: 0 }, reader).catch(() => 'still there')), patience);

async function cardOnReader(options?: Parameters<typeof startPcscd>[0]) {
  const pcscd = await startPcscd(options);
  const card = new SimulatedCard({ setUp: true });
  await pcscd.attach(card);
  return { pcscd, card };
}

afterEach(() => {
  expect(execFileSync('ps', ['-eww', '-o', 'args'], { encoding: 'utf8' })).not.toContain(workerPath);
});

describe.each(driverNames)('%s', (driver) => {
  beforeEach(() => void vi.stubEnv('TAPSTACK_DRIVER', driver));

  test('a card laid down late, on the second reader, is verified in three commands', async () => {
    const pcscd = await startPcscd();
    const { outcome, message } = await waitingScan();
    expect(message).toBe('Lay the card on a reader.');
    const card = new SimulatedCard();
    await pcscd.attach(card, 1);
    expect(await outcome).toBe(card.ident);
    expect(card.commands).toEqual(['select', 'certs', 'check']);
  });

  test('the longest commands and replies get through', async () => {
    await cardOnReader();
    const longPin = '9'.repeat(32);
    const key = await withLink(async (link) => {
      const card = await connectTo(link);
      await card.changePin(pin, longPin);
      await card.backup(longPin);
      return card.derive(longPin, Array(8).fill(HARDENED + 100_000));
    });
    expect(key).toMatchObject({ warning: undefined, publicKey: expect.any(Uint8Array) });
  });

  test('with no wait, only a card that is already there is found', async () => {
    const pcscd = await startPcscd();
    expect(await scan({ waitMs: 0 })).toBeUndefined();
    const card = new SimulatedCard();
    await pcscd.attach(card);
    await scan();
    expect(await scan({ waitMs: 0 })).toBe(card.ident);
    expect(await scan({ waitMs: 0 }, 'pcd 00 01')).toBeUndefined();
  });

  test('one search follows cards as they come and go on every reader', async () => {
    const { pcscd, card } = await cardOnReader();
    const other = new SimulatedCard({ seed: 'other' });
    const seen: string[] = [];
    for await (const link of transport().cards({ waitMs: patience })) {
      seen.push((await connectTo(link).finally(() => link.close())).ident);
      if (seen.length === 3) break;
      if (seen.length === 2) card.layDown();
      else {
        card.lift();
        await untilEmpty();
        await pcscd.attach(other, 1);
      }
    }
    expect(seen).toEqual([card.ident, other.ident, card.ident]);
  });

  test('a card lifted in mid-command is reported, and found again when it returns', async () => {
    const { card } = await cardOnReader();
    card.inject({ kind: 'lost-reply', command: 'backup' });
    await failsWith(
      withLink(async (link) => (await connectTo(link)).backup(pin)),
      'card-lifted',
    );
    const { outcome } = await waitingScan();
    card.layDown();
    expect(await outcome).toBe(card.ident);
  });

  test.each([
    ['knows no such applet', '6a82'],
    ['cannot carry APDUs', '00'],
  ])('a card that %s is foreign', async (_, reply) => {
    const pcscd = await startPcscd();
    const socket = connect({ host: '127.0.0.1', port: pcscd.ports[0] }).on('error', () => {});
    onTestFinished(() => void socket.destroy());
    const send = (hex: string) =>
      socket.write(Buffer.from(`${(hex.length / 2).toString(16).padStart(4, '0')}${hex}`, 'hex'));
    socket.on('data', (chunk) => {
      if (chunk.includes('Coinkite')) send(reply);
      else if (chunk.at(-1) === 4) send('3b80800101');
    });
    await failsWith(scan(), 'foreign-card');
  });

  test('only a card that was on its reader from the start is a bystander, and neither is shared', async () => {
    const { pcscd } = await cardOnReader();
    await scan();
    const links = [];
    for await (const link of transport().cards({ waitMs: patience })) {
      links.push({ bystander: link.bystander, shared: link.shared });
      await link.close();
      if (links.length === 2) break;
      await pcscd.attach(new SimulatedCard({ seed: 'late' }), 1);
    }
    expect(links).toEqual([
      { bystander: true, shared: false },
      { bystander: false, shared: false },
    ]);
  });

  test('a card lifted as it is selected is not taken for a foreign one', async () => {
    const { card } = await cardOnReader();
    card.inject({ kind: 'lift', command: 'select' });
    await failsWith(scan(), 'card-lifted');
  });

  test('a card that never answers times out, and the reader works once it is lifted', async () => {
    const { card } = await cardOnReader();
    card.inject({ kind: 'silence', command: 'certs' });
    const clock = new ManualClock();
    const outcome = failsWith(
      withLink((link) => connectTo(link, { clock })),
      'timeout',
    );
    await vi.waitUntil(() => card.commands.includes('certs'), patience);
    clock.advance(replyTimeoutMs);
    await outcome;
    card.lift();
    await untilEmpty();
    const next = await waitingScan();
    card.layDown();
    expect(await next.outcome).toBe(card.ident);
  });

  test('a busy reader is named, does not hide a free one, and is used once it is released', async () => {
    const { pcscd, card } = await cardOnReader();
    const other = new SimulatedCard({ seed: 'other' });
    const queued = await withLink(async () => {
      await failsWith(scan({ waitMs: 0 }), 'reader-busy');
      await failsWith(scan({ waitMs: Infinity }, '00 00'), 'reader-busy');
      const { outcome, message } = await waitingScan();
      expect(message).toBe('Another program is using the card on "Virtual PCD 00 00". Waiting.');
      await pcscd.attach(other, 1);
      expect(await outcome).toBe(other.ident);
      other.lift();
      await untilEmpty('00 01');
      return waitingScan();
    });
    expect(await queued.outcome).toBe(card.ident);
  });

  test('with no reader, or none of the given name, the wait is cut short', async () => {
    const empty = await startPcscd({ readerName: null });
    await failsWith(scan({ waitMs: Infinity }), 'no-reader');
    await empty.stop();
    await startPcscd();
    await expect(scan({ waitMs: 0 }, 'ACR')).rejects.toMatchObject({
      code: 'no-reader',
      fix: expect.stringContaining('Virtual PCD 00 01'),
    });
  });

  test('a reader that is removed during the wait is reported', async () => {
    const pcscd = await startPcscd({ removable: true });
    const { outcome } = await waitingScan();
    pcscd.unplug();
    expect(await outcome).toMatchObject({ code: 'no-reader' });
  });

  test('a reader that is listed but gone counts as none, however often it is looked for', async () => {
    const pcscd = await startPcscd({ removable: true });
    const { outcome } = await waitingScan();
    pcscd.unplug();
    await outcome;
    for (const _ of [1, 2, 3]) await failsWith(scan({ waitMs: 0 }), 'no-reader');
  });

  test('a reader that is removed during a contact is reported', async () => {
    const { pcscd } = await cardOnReader({ removable: true });
    const outcome = await withLink(async (link) => {
      const card = await connectTo(link);
      pcscd.unplug();
      for (;;) await card.refresh();
    }).catch((error) => error);
    // pcscd may report the card gone a moment before its reader.
    expect(['no-reader', 'card-lifted']).toContain(outcome.code);
  });

  test.each(['SIGTERM', 'SIGKILL'] as const)(
    'pcscd ending on %s is reported, and a restart mends it',
    async (signal) => {
      const pcscd = await startPcscd();
      const { outcome } = await waitingScan();
      await pcscd.stop(signal);
      expect(await outcome).toMatchObject({ code: 'no-service' });
      await failsWith(scan(), 'no-service');
      await pcscd.start();
      const card = new SimulatedCard();
      await pcscd.attach(card);
      expect(await scan()).toBe(card.ident);
    },
  );

  test('pcscd ending during a contact is reported', async () => {
    const { pcscd } = await cardOnReader();
    const contact = withLink(async (link) => {
      const card = await connectTo(link);
      await pcscd.stop('SIGKILL');
      await card.refresh();
    });
    await failsWith(contact, 'no-service');
  });

  test("control characters in a reader's name are made harmless", async () => {
    await cardOnReader({ readerName: 'Evil\x1b[2J\x07' });
    expect(await withLink(async (link) => link.place)).toBe('Evil\uFFFD[2J\uFFFD 00 00');
  });
});
