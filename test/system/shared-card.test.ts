// A program that shares the card must not cost a PIN try.
import { describe, expect, test, vi } from 'vitest';
import { simulatorPin as pin } from '../../src/card/simulator/factory.js';
import { SimulatedCard } from '../../src/card/simulator/simulated-card.js';
import { driverNames } from '../../src/card/transports/pcsc/driver.js';
import { PcscTransport } from '../../src/card/transports/pcsc/pcsc-transport.js';
import { connectTo, withFirstLink } from '../support/card-contact.js';
import { startOtherProgram } from '../support/other-program.js';
import { buildPcscWorker } from '../support/pcsc-worker.js';
import { startPcscd } from '../support/pcscd.js';

const workerPath = buildPcscWorker();

async function sharedCard(driver) {
  const simulated = new SimulatedCard({ setUp: true, unlucky: false });
  await (await startPcscd()).attach(simulated);
  const other = await startOtherProgram();
  const withLink = (work) => withFirstLink(new PcscTransport({ workerPath, driver }), { waitMs: 30_000 }, work);
  const reached = (command) => simulated.commands.filter((name) => name === command).length;
  return { simulated, other, withLink, reached };
}

describe('nfc-pcsc, which has no transactions', () => {
  test.each(['spendNonce', 'reset', 'selectAnotherApplet'])('%s before each command costs no try', async (action) => {
    const { other, withLink, reached } = await sharedCard('nfc-pcsc');
    await withLink(async (link) => {
      const card = await connectTo(link);
      await other[action]();
      const { publicKey } = await card.accountKey(pin);
      await other[action]();
      expect(await card.read(pin)).toEqual(publicKey);
    });
    expect({ xpub: reached('xpub'), read: reached('read') }).toEqual({ xpub: 1, read: 1 });
  });

  test('a reset between the nonce and the PIN has the command made anew', async () => {
    const { simulated, other, withLink } = await sharedCard('nfc-pcsc');
    await withLink(async (link) => {
      const card = await connectTo(link);
      const exchange = link.exchange.bind(link);
      vi.spyOn(link, 'exchange')
        .mockImplementationOnce(exchange)
        .mockImplementationOnce(async (request) => other.reset().then(() => exchange(request)));
      simulated.commands.length = 0;
      await card.changePin(pin, '24681357');
    });
    expect(simulated.commands).toEqual(['status', 'select', 'status', 'change']);
  });

  test('a reset before the first command is passed over', async () => {
    const { simulated, other, withLink } = await sharedCard('nfc-pcsc');
    const card = await withLink((link) => other.reset().then(() => connectTo(link)));
    expect(card.ident).toBe(simulated.ident);
  });
});

describe('pcsc-mini, which holds a transaction', () => {
  test.each(['spendNonce', 'reset'])("the other program's %s waits until the contact ends", async (action) => {
    const { simulated, other, withLink } = await sharedCard('pcsc-mini');
    const order = [];
    let othersTurn: Promise<unknown>;
    await withLink(async (link) => {
      const card = await connectTo(link);
      othersTurn = other[action]().then(() => order.push('theirs'));
      for (let round = 0; round < 5; round++) await card.accountKey(pin);
      expect(simulated.commands).toEqual(['select', 'certs', 'check', ...Array(5).fill('xpub')]);
      order.push('ours');
    });
    await othersTurn;
    expect(order).toEqual(['ours', 'theirs']);
  });
});

test.each(driverNames)("%s calls a card in another's transaction busy, and uses it afterwards", async (driver) => {
  const { simulated, other, withLink } = await sharedCard(driver);
  await other.beginTransaction();
  const search = new PcscTransport({ workerPath, driver, reader: '00 00' });
  await expect(withFirstLink(search, { waitMs: 0 }, connectTo)).rejects.toMatchObject({ code: 'reader-busy' });
  await other.endTransaction();
  expect((await withLink(connectTo)).ident).toBe(simulated.ident);
});
