import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { IDENT, quickApp } from './quick-app.js';

const QUESTION = 'Which wallet will scan the code?';

/** The QR screen of the card's descriptors, or of Core's JSON. */
async function exported({ isJson = false, ...options } = {}) {
  const app = await quickApp({ isSetUp: true, open: `cards/${IDENT}/export`, ...options });
  await app.press(...(isJson ? ['down'] : []), 'enter', 'enter');
  await app.loaded('saved');
  await app.press('v');
  const caption = () => app.screen.text().replace(/[▀▄█\s]+/g, ' ');
  return { ...app, caption };
}

it('asks once which wallet will scan, and again only on request', async () => {
  const app = await exported();
  expect(app.words()).toContain(QUESTION);
  await app.press('down', 'enter');
  await app.kill();
  expect(app.caption()).toContain('Wallet file for Nunchuk, as BBQr.');
  expect(JSON.parse(readFileSync(join(app.folder, 'settings.json'), 'utf8')).data).toEqual({ qrWallet: 'nunchuk' });
  await app.press('w', 'down', 'escape');
  expect(app.caption()).toContain('for Nunchuk');
  await app.press('w', 'down', 'enter');
  expect(app.caption()).toContain('Wallet file for Keeper, as UR.');
});

it('opens a stored choice, and names a size of window in which that wallet gets a code', async () => {
  const sample = new URL('../fixtures/stored/settings-qr-wallet-1', import.meta.url);
  const prepare = async ({ folder }) => cpSync(sample, folder, { recursive: true });
  const app = await exported({ isJson: true, prepare });
  await app.screen.resize(40, 16);
  await app.screen.settle();
  expect(app.words()).toContain('The window is too small for a QR code that Keeper reads.');
  const [, columns, rows] = /about (\d+) columns and (\d+) rows/.exec(app.words()).map(Number);
  await app.screen.resize(Math.max(40, columns), rows);
  await app.screen.settle();
  expect(app.words()).toMatch(/Frame 1 of [2-9]\b/);
});

it('asks again if a later release stored a wallet that this one does not know', async () => {
  expect((await exported({ settings: { qrWallet: 'later' } })).words()).toContain(QUESTION);
});

it.each([
  { qrWallet: 'other', formats: ['plain text', 'BBQr', 'UR', 'plain text'] },
  { qrWallet: 'specter', formats: ['UR', 'plain text', 'UR'] },
])('takes a single frame through the formats that $qrWallet reads', async ({ qrWallet, formats }) => {
  const app = await exported({ settings: { qrWallet }, columns: 140, rows: 50 });
  for (const format of formats) {
    expect(app.caption()).toContain(`as ${format}.`);
    expect(app.caption()).not.toContain('Frame 1');
    await app.press('f');
  }
});
