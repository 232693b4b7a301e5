import { existsSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { HDKey } from '@scure/bip32';
import { expect, it } from 'vitest';
import { readXpub } from '../../src/operations/jobs/xpub.js';
import { privateMode } from '../support/temp-folder.js';
import { copied, IDENT, NEW_PIN, PRINTED_PIN } from './quick-app.js';
import { expectFinished, PINS, startSetup } from './setup-rig.js';

it("asks for everything first, and then uses the user's own chain code in one tap", async () => {
  const app = await startSetup();
  await app.press('down', 'enter');
  await app.type('abc\r');
  expect(app.words()).toMatch(/✗ .*64 hex/);
  await app.type(`${'1'.repeat(61)}\r${PINS}`);
  expect(app.words()).toContain(`.aes In ${join('~', 'bitcoin')}.`);
  expect(app.card.commands).toEqual([]);
  await app.press('enter');
  await app.until('The card is set up');
  expect(app.card.commands.filter((name) => name === 'select')).toHaveLength(1);
  await expectFinished(app);
  expect(Buffer.from(HDKey.fromExtendedKey(app.card.masterXprv).chainCode).toString('hex')).toBe(
    `abc${'1'.repeat(61)}`,
  );
  expect(statSync(join(app.cwd, readdirSync(app.cwd)[0])).mode & 0o777).toBe(privateMode);
});

it.each([
  ['a short PIN', '123\r', '6 to 32'],
  ['the same PIN', `${PRINTED_PIN}\r${PRINTED_PIN}\r`, 'same as the old'],
  ['letters', `${PRINTED_PIN}\rabcdefg\r`, 'digits'],
  ['two new PINs', `${PRINTED_PIN}\r${NEW_PIN}\r${NEW_PIN}1\r`, 'differ'],
])('refuses %s in its field', async (_name, typed, text) => {
  const app = await startSetup();
  await app.type(`\r${typed}`);
  expect(app.words()).toMatch(new RegExp(`✗ [^✗]*${text}.*Step 2 of 3`));
});

it('finds a destination that cannot be written before the tap', async () => {
  const app = await startSetup();
  writeFileSync(join(app.cwd, 'taken.aes'), 'mine');
  await app.type(`\r${PINS}\x15no/such/folder.aes\r`);
  expect(app.words()).toContain('Cannot write');
  await app.type('\x15taken.aes\r');
  expect(app.words()).toContain('already exists. Choose another name.');
  expect(app.card.commands).toEqual([]);
});

it('warns that a SATSCHIP has no backup', async () => {
  const app = await startSetup({ card: { product: 'SATSCHIP' } });
  await app.type(`\r${PINS}`);
  expect(app.words()).toMatch(/cannot be backed up.*Set up anyway/);
  await app.press('enter');
  await app.until('The card is set up');
  expect(readdirSync(app.cwd)).toEqual([]);
});

it('returns to the PIN after a wrong one, and keeps the new PINs', async () => {
  const app = await startSetup();
  await app.type(`\r000000\r${NEW_PIN}\r${NEW_PIN}\r\r`);
  await app.until('Wrong PIN');
  await app.type(`${PRINTED_PIN}\r\r`);
  await expectFinished(app);
});

it('returns to its first PIN step, empty, after a restart', async () => {
  const app = await startSetup();
  await app.type(`\r${PINS}\x15mine.aes`);
  await app.kill();
  expect(app.words()).toMatch(/Printed PIN.*Step 2 of 3/);
  expect(app.words()).not.toContain('•');
  await app.type(`${PINS}\r`);
  await app.until('The card is set up');
  expect(existsSync(join(app.cwd, 'mine.aes'))).toBe(true);
});

it('offers to finish an interrupted set-up from the card', async () => {
  const app = await startSetup();
  app.card.inject({ kind: 'lift', command: 'backup' });
  await app.type(`\r${PINS}\r`);
  await app.until('Try again');
  await app.kill(`cards/${IDENT}`);
  expect(app.words()).toMatch(/set-up of .* is unfinished.*Enter Finish set-up/);
});

it('stops at a card that ignores the chain code', async () => {
  const app = await startSetup();
  app.card.inject({ kind: 'ignored-chain-code' });
  await app.type(`\r${PINS}\r`);
  await app.until('Try again');
  expect(app.words()).toContain('Do not send coins to this card.');
});

it('takes the new PIN as both, once that has proved to be live', async () => {
  const app = await startSetup();
  app.card.inject({ kind: 'lost-reply', command: 'change' });
  await app.type(`\r${PINS}\r`);
  await app.until('Try again');
  app.card.layDown();
  await readXpub(app.context, { pin: { ident: IDENT, pin: NEW_PIN } });
  await app.kill();
  expect(app.words()).toContain('type it in all three fields');
  await app.type(`${`${NEW_PIN}\r`.repeat(3)}\r`);
  await expectFinished(app);
});

it('leads on to copying the backup, and then to the export', async () => {
  const app = await startSetup();
  await app.type(`\r${PINS}\r`);
  await app.until('The card is set up');
  expect(app.words()).toMatch(/1\. Copy the backup file.*3\. Export/);
  await app.press('c');
  expect(existsSync(copied(app))).toBe(true);
  await app.press('e');
  expect(app.trail()).toBe('Cards › Card › Export wallet');
});

it('refuses a finished card', async () => {
  const app = await startSetup({ isSetUp: true });
  expect(app.words()).toContain('already set up');
});

it('sends a link to a job on a blank card to set-up', async () => {
  const app = await startSetup({ open: `cards/${IDENT}/receive` });
  await app.press('enter');
  expect(app.trail()).toBe('Cards › Card › Set up');
});
