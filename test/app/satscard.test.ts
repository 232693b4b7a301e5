import { p2wpkh, TEST_NETWORK } from '@scure/btc-signer';
import { readSlotKey } from 'tapstack/card';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { sampleSweepFor } from '../../src/bitcoin/sample-psbt.js';
import { SimulatorTransport } from '../../src/card/simulator/simulator-transport.js';
import { PRINTED_PIN, quickApp } from './quick-app.js';

async function scanned(card = {}) {
  const app = await quickApp({ card: { product: 'SATSCARD', ...card } });
  await app.press('s');
  await app.until(app.card.ident);
  const addressOf = (slot) => p2wpkh(app.card.slotKeys[slot - 1], TEST_NETWORK).address;
  return { ...app, addressOf, shows: (slot) => app.words().replaceAll(' ', '').includes(addressOf(slot)) };
}

it('shows the sealed address after a scan, and never saves it or shows it again without one', async () => {
  const app = await scanned();
  expect(app.shows(1)).toBe(true);
  expect(await app.stored()).not.toContain(app.addressOf(1));
  await app.press('escape');
  await app.command('Scan a SATSCARD');
  expect({ trail: app.trail(), showsAddress: app.shows(1) }).toEqual({
    trail: 'Cards › SATSCARD',
    showsAddress: false,
  });
  await app.press('s');
  await app.until('Copy address');
  await app.kill();
  expect(app.shows(1)).toBe(false);
});

it('stops offering the address once an unsealing may have happened, and finishes on the next try', async () => {
  const app = await scanned();
  app.card.inject({ kind: 'lost-reply', command: 'unseal' });
  await app.press('o');
  await app.type(PRINTED_PIN);
  await app.press('enter');
  await app.until('Try again');
  await app.press('escape');
  expect(app.shows(1)).toBe(false);
  app.card.layDown();
  await app.press('enter');
  await app.until('Slot 1 is unsealed.');
  await app.press('escape', 'n');
  await app.type(PRINTED_PIN);
  await app.press('enter');
  await app.until('Slot 2 is sealed');
  await app.press('enter');
  expect({ showsFirstSlot: app.shows(1), showsSecondSlot: app.shows(2) }).toEqual({
    showsFirstSlot: false,
    showsSecondSlot: true,
  });
  expect(await app.stored()).not.toContain(PRINTED_PIN);
});

it('asks for the PIN to read a descriptor on early firmware', async () => {
  const app = await scanned({ firmware: '0.9.0', slots: ['tampered'] });
  expect(app.words()).toContain('Slot 1 unsealed itself');
  await app.press('l', 'enter', 'w');
  await app.type(PRINTED_PIN);
  await app.press('enter');
  await app.until('Copy descriptor');
  expect(app.shows(1)).toBe(true);
});

it('signs for a slot of a card that it has not seen, and asks for the PIN only to sign', async () => {
  const app = await quickApp({ open: 'sign', card: { product: 'SATSCARD', slots: ['unsealed'] } });
  await app.screen.paste(sampleSweepFor(app.card.slotKeys[0]));
  await app.loaded('Check with the card');
  await app.press('enter');
  await app.until('Continue to sign');
  await app.press('enter');
  expect(app.words()).toContain('Printed PIN');
  await app.type(PRINTED_PIN);
  await app.press('enter');
  await app.until('Signed 1 of 1');
});

describe("an unsealed slot's private key", () => {
  const showsCode = (app) => app.screen.text().includes('▄▄▄▄▄▄▄');
  async function revealed() {
    const app = await scanned({ slots: ['unsealed'] });
    await app.press('enter', 'enter');
    expect(app.words()).toContain('Whoever sees the code can take the coins.');
    expect(showsCode(app)).toBe(false);
    await app.type(PRINTED_PIN);
    await app.press('enter');
    await app.until('Private key of slot 1');
    expect(showsCode(app)).toBe(true);
    return app;
  }

  it('is not shown if the tap is cancelled after the card has given it', async () => {
    const app = await scanned({ slots: ['unsealed'] });
    await app.press('enter', 'enter');
    // The reader is slow to let go, which leaves time to cancel a job that has its key.
    let letGo = () => {};
    const held = new Promise((resolve) => (letGo = () => resolve(undefined)));
    const { cards } = SimulatorTransport.prototype;
    const slowReader = vi.spyOn(SimulatorTransport.prototype, 'cards').mockImplementation(async function* (search) {
      try {
        yield* cards.call(this, search);
      } finally {
        await held;
      }
    });
    onTestFinished(() => slowReader.mockRestore());
    await app.type(PRINTED_PIN);
    await app.press('enter');
    await app.press('escape');
    expect(app.words()).toContain('••••••');
    letGo();
    await app.screen.waitFor(() => !app.words().includes('••••••'));
    expect(showsCode(app)).toBe(false);
  });

  it('is hidden after a minute, and needs the PIN again', async () => {
    const app = await revealed();
    await app.screen.advance(55_000);
    expect(showsCode(app)).toBe(true);
    await app.screen.advance(5_000);
    expect(app.words()).toContain('The key is hidden again.');
    app.card.commands.length = 0;
    await app.press('enter');
    expect({ showsCode: showsCode(app), sent: app.card.commands }).toEqual({ showsCode: false, sent: [] });
  });

  it('is never written as text, is never saved, and is gone after a restart', async () => {
    const app = await revealed();
    const before = await app.stored();
    await app.press('i');
    const { wif } = await readSlotKey(app.context, { slot: 1, reveal: true, pin: () => PRINTED_PIN });
    expect(`${before} ${await app.stored()} ${app.screen.sent}`).not.toContain(wif);
    expect(before).not.toMatch(/(true|false),\s*(true|false)/);
    await app.press('i');
    await app.kill();
    expect(app.words()).toContain('Show the private key');
    expect(showsCode(app)).toBe(false);
  });

  it.each([
    { when: 'on Enter', keys: ['enter'] },
    { when: 'after a look at another destination', keys: ['4', '1'] },
  ])('is gone $when', async ({ keys }) => {
    const app = await revealed();
    for (const key of keys) await app.press(key);
    expect(app.words()).toContain('Show the private key');
  });
});
