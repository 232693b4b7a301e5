import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { HDKey } from '@scure/bip32';
import { expect, it } from 'vitest';
import { exportFormats } from '../../src/bitcoin/export-format.js';
import { verifyMessage } from '../../src/bitcoin/proofs/verify.js';
import { listCards } from '../../src/operations/jobs/card-list.js';
import { exportWallet } from '../../src/operations/jobs/export.js';
import { readTapUrl } from '../../src/operations/jobs/status.js';
import { signer, singleKey } from '../support/psbt-builder.js';
import { privateMode } from '../support/temp-folder.js';
import { copied, IDENT, inGroups, NEW_PIN, quickApp } from './quick-app.js';

const start = (open, options = {}) =>
  quickApp({
    demo: false,
    isSetUp: true,
    columns: 90,
    rows: 30,
    open: open.replace('*', `cards/${IDENT}`),
    ...options,
  });
const savedFile = ({ cwd }) =>
  join(
    cwd,
    readdirSync(cwd).find((name) => !name.startsWith('.')),
  );
const addressAt = ({ card }, subpath) => singleKey(signer(card.masterXprv), `m/84h/0h/0h/${subpath}`).address;

it('forgets a card, and Undo brings back its label and keys', async () => {
  const app = await start('*/rename');
  await app.type('Savings\r');
  const before = listCards(app.context);
  await app.press('f');
  expect(listCards(app.context)).toEqual([]);
  await app.press('z');
  expect(listCards(app.context)).toEqual(before);
  expect(app.words()).toContain('Savings Ready');
});

it('refuses a label that is too long, and never shows control characters from one', async () => {
  const app = await start('*/rename');
  await app.type(`${'x'.repeat(41)}\r`);
  expect(app.words()).toContain('at most 40');
  const file = join(app.home, 'cards.json');
  writeFileSync(
    file,
    readFileSync(file, 'utf8').replace('"label": null', '"label": "a\\u001b[31mred\\u0007\\u202eend"'),
  );
  for (const route of ['cards', '*', '*/actions', '*/rename']) {
    await app.kill(route.replace('*', `cards/${IDENT}`));
    expect(app.screen.text().replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
    expect(
      app.screen
        .cells()
        .flat()
        .map(({ color }) => color),
    ).not.toContain('red');
  }
});

it.each(exportFormats.map((format, at) => [format, at]))('exports %s', async (format, at) => {
  const app = await start('*/export');
  await app.press(...Array(at).fill('down'), 'enter');
  await app.type(format === 'multisig' ? `${NEW_PIN}\r` : '\r');
  await app.until('The wallet file is saved.');
  expect(app.card.commands.length > 0).toBe(format === 'multisig');
  const { text } = await exportWallet(app.context, { format });
  await app.press('c');
  expect({ saved: readFileSync(savedFile(app), 'utf8'), copied: copied(app) }).toEqual({ saved: text, copied: text });
  expect(savedFile(app)).toContain(format);
});

it.each(['m', 'm/49h/0h/7h'])("shows the xpub at %s, and puts the card's path back", async (path) => {
  const app = await start('*/xpub');
  await app.type(`\t\x15m/1/2\r`);
  expect(app.words()).toMatch(/✗ .*hardened/i);
  await app.type(`\x15${path}\r${NEW_PIN}\r`);
  await app.until('The key was read');
  await app.press('c', 'enter', 's');
  const { publicKey, chainCode } = signer(app.card.masterXprv).node(path);
  expect(HDKey.fromExtendedKey(copied(app))).toMatchObject({ publicKey, chainCode });
  expect(app.words()).toContain('Stored path m/84h/0h/0h');
});

it('backs up to a private file, which the recovery tool opens without showing or storing a secret', async () => {
  const app = await start('*/backup');
  await app.type(`${NEW_PIN}\r`);
  await app.until('The backup is saved.');
  expect(statSync(savedFile(app)).mode & 0o777).toBe(privateMode);
  await app.command('recover');
  await app.type(`gone.aes\r${'0'.repeat(32)}\r`);
  await app.loaded('Cannot read');
  await app.type(`\x15${savedFile(app)}\r`);
  await app.loaded('✗');
  expect(app.words()).toMatch(/Backup key •+ ✗/);
  await app.type(`\x15${app.card.backupKey.toUpperCase()}\r`);
  await app.loaded('The key opens this backup.');
  expect(app.words()).toContain(signer(app.card.masterXprv).fingerprint);
  expect(app.words() + (await app.stored())).not.toMatch(new RegExp(`xprv|${app.card.backupKey}`, 'i'));
});

it('never shows or copies an address other than the one numbered', async () => {
  const app = await start('*/receive');
  for (let index = 1; index <= 3; index++) {
    await app.screen.type('\x1b[Cc');
    expect(copied(app)).toBe(addressAt(app, `0/${index}`));
    expect(app.words()).toMatch(new RegExp(`Address number ${index} .* ${copied(app)} `));
  }
  await app.press('down', 'right', 'v');
  expect(app.words()).toContain(inGroups(addressAt(app, '1/3')));
  await app.kill();
  await app.press('escape');
  expect(app.words()).toContain(addressAt(app, '1/3'));
  expect(app.card.commands).toEqual([]);
});

it('reads the keys of a card that was set up elsewhere, and then has its addresses', async () => {
  const app = await start('*/receive', { isSetUp: false, isKnown: true, card: { setUp: true } });
  await app.type('\r123456\r');
  await app.until('The keys are remembered.');
  await app.press('enter', 'enter');
  expect(app.words()).toContain(addressAt(app, '0/0'));
});

it('signs a pasted message of several lines, which the tool verifies, but not once altered', async () => {
  const app = await start('*/sign-message');
  const text = 'Grüße 你好\nline two';
  await app.screen.paste(text.replace('\n', '\r'));
  await app.press('down', 'right');
  await app.type(`\r${NEW_PIN}\r`);
  await app.until('The message is signed.');
  await app.press('c');
  const [address, signature] = [addressAt(app, '0/1'), copied(app)];
  expect(verifyMessage(address, signature, text)).toBe(true);
  await app.command('verify a message');
  for (const value of [` ${address}\n`, `${text}!`, signature]) {
    await app.screen.paste(value);
    await app.press('enter');
  }
  expect(app.words()).toContain('NOT valid');
  await app.press('up', 'backspace');
  expect(app.words()).not.toContain('NOT valid');
  await app.press('enter');
  expect(app.words()).toContain('The signature is valid.');
});

it('checks a tap URL from the card or from a paste, and refuses an altered one', async () => {
  const app = await start('tools/url');
  await app.press('enter');
  await app.until("The URL's signature is valid.");
  expect(app.words()).toContain(IDENT);
  const { url } = await readTapUrl(app.context);
  await app.command('tap url');
  await app.screen.paste(url.replace('u=S', 'u=U'));
  await app.press('enter');
  expect(app.words()).toContain('✗');
  await app.press('ctrl+u');
  await app.screen.paste(url);
  await app.press('enter');
  expect(app.words()).toContain('not that Coinkite made the card');
});

it('unlocks a card without a PIN', async () => {
  const app = await start('tools/unlock');
  app.card.inject({ kind: 'lockout', command: 'select' });
  await app.press('enter');
  await app.until('The card takes a PIN again.');
});

it('resets the demo card', async () => {
  const app = await start('tools/demo', { demo: true });
  await app.press('r');
  expect(app.words()).toMatch(/No cards yet.*The demo card is as new/);
});

it('draws the QR code beside the address whenever there is room', async () => {
  const app = await start('*/receive', { columns: 40, rows: 16 });
  expect(app.screen.text()).not.toContain(' ▄▄▄▄▄ ');
  await app.screen.resize(100, 30);
  expect(app.screen.text()).toContain(' ▄▄▄▄▄ ');
});
