import { readFileSync } from 'node:fs';
import { checkArmoredMessage, checkMessage } from 'tapstack/card';
import { expect, it } from 'vitest';
import { IDENT, NEW_PIN, quickApp } from './quick-app.js';
import { atPicker } from './sign-rig.js';

const fixture = (name) => readFileSync(new URL(`../fixtures/proofs/${name}`, import.meta.url), 'utf8');
const copied = ({ screen }) =>
  Buffer.from([...screen.sent.matchAll(/\]52;c;([\w+/=]*)/g)].at(-1)[1], 'base64').toString();
const address = 'tb1qxh7v595hve76cdhqzscwgqugf4w572v00fywja';

it.each([
  ['armored', 1, (text) => checkArmoredMessage(text)],
  ['bip322', 2, (signature) => checkMessage({ address, signature, text: 'Mine\n' })],
])('signs a message as %s, after a warning about its last line break', async (_, steps, check) => {
  const app = await quickApp({ isSetUp: true, open: `cards/${IDENT}/sign-message`, rows: 30 });
  await app.screen.paste('Mine\r');
  expect(app.words()).toContain('ends with a line break');
  await app.press('down', 'down', ...Array(steps).fill('right'), 'enter');
  await app.type(NEW_PIN);
  await app.press('enter');
  await app.until('The message is signed.');
  await app.press('c');
  expect(check(copied(app))).toMatchObject({ valid: true, address, text: 'Mine\n' });
});

it('verifies a pasted armored message, and shows whose it is and what it says', async () => {
  const app = await quickApp({ open: 'tools/verify-message' });
  await app.screen.paste(fixture('armored.txt').replace('mine', 'yours'));
  await app.press('enter');
  expect(app.words()).toContain('NOT valid');
  await app.press('ctrl+u');
  await app.screen.paste(fixture('armored.txt'));
  await app.press('enter');
  expect(app.words().replaceAll(' ', '')).toContain(address);
  expect(app.words()).toMatch(/The signature is valid.*> This address is mine/);
});

it('warns of a space at the end of a message before the PIN is typed, but not while the message is', async () => {
  const app = await quickApp({ isSetUp: true, open: `cards/${IDENT}/sign-message`, rows: 24 });
  await app.type('Mine ');
  expect(app.words()).not.toContain('white space');
  await app.press('enter');
  expect(app.words()).toContain('starts or ends with white space');
});

it('reviews a request as a proof with its text, signs it, and offers the PSBT as a QR code', async () => {
  const app = await atPicker({ demo: true, rows: 24 });
  await app.screen.paste(fixture('bip322-request.psbt'));
  await app.loaded('proof of ownership');
  expect(app.words()).toContain('> This address is mine');
  await app.press('enter');
  expect(app.words()).not.toMatch(/sats|Finalize/);
  await app.type(NEW_PIN);
  await app.press('enter');
  await app.until('The proof is signed.');
  const shown = app.words().replaceAll(' ', '');
  await app.press('c', 'v', 'enter');
  expect(shown).toContain(`Address${address}Signature${copied(app)}`);
  expect(checkMessage({ address, signature: copied(app), text: 'This address is mine' }).valid).toBe(true);
  expect(app.words()).toContain('Signed PSBT for Sparrow,');
});
