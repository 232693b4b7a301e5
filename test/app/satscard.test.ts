import { p2wpkh, TEST_NETWORK } from '@scure/btc-signer';
import { expect, it } from 'vitest';
import { sampleSweepFor } from '../../src/bitcoin/sample-psbt.js';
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
  expect([app.trail(), app.shows(1)]).toEqual(['Cards › SATSCARD', false]);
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
  await app.press('enter', 'enter');
  await app.type(PRINTED_PIN);
  await app.press('enter');
  await app.until('Slot 2 is sealed');
  await app.press('enter');
  expect([app.shows(1), app.shows(2)]).toEqual([false, true]);
  expect(await app.stored()).not.toContain(PRINTED_PIN);
});

it('asks for the PIN to read a descriptor on early firmware', async () => {
  const app = await scanned({ firmware: '0.9.0', slots: ['tampered'] });
  expect(app.words()).toContain('Slot 1 unsealed itself');
  await app.press('l', 'enter');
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
