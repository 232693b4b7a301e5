import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { importCard } from '../../src/operations/index.js';
import { signer, singleKey } from '../support/psbt-builder.js';
import { copied, IDENT, inGroups, NEW_PIN, otherCard, PRINTED_PIN, quickApp } from './quick-app.js';

const start = (job, options = {}) =>
  quickApp({ demo: false, isSetUp: true, columns: 100, rows: 32, open: `cards/${IDENT}/${job}`, ...options });
const addressOf = ({ card }, path, type) => singleKey(signer(card.masterXprv), path, type).address;

it("shows a card's record and accounts", async () => {
  const app = await start('', {
    prepare: ({ context }) => importCard(context, { pin: () => NEW_PIN, path: 'm/48h/0h/0h/2h' }),
  });
  expect(app.words()).toMatch(
    /Origin ! Not by Coinkite's root, but by \w{8} Tampering ✓ None reported Chain code ✓ Checked at set-up Backup ✓ Saved here/,
  );
  expect(app.words()).toContain('Accounts Native segwit m/84h/0h/0h Multisig key m/48h/0h/0h/2h');
});

it.each([80, 120])('previews the selected card at %i columns, before it is opened', async (columns) => {
  const other = otherCard();
  const app = await quickApp({ isSetUp: true, others: [other], columns });
  app.card.lift();
  other.layDown();
  await app.press('s');
  await app.until('Set up');
  await app.press('escape');
  expect(app.words()).toContain('Next: set it up.');
  await app.press('up');
  expect(app.words()).toMatch(/Ready to receive.*Checked at set-up/);
  await app.press('down');
  expect(app.words()).toContain('Next: set it up.');
  expect(app.words()).not.toContain('Checked at set-up');
  await app.kill();
  expect(app.words()).toContain('Next: set it up.');
});

it('adds an account from Receive, turns to it, and keeps it for the large QR code and over a restart', async () => {
  const app = await start('receive');
  await app.press('a');
  expect(app.words()).toContain('Path m/49h/0h/0h');
  await app.type(`\r${NEW_PIN}\r`);
  await app.until('The account is added.');
  await app.press('enter', 'c');
  const nested = addressOf(app, 'm/49h/0h/0h/0/0', 'p2sh-p2wpkh');
  expect(copied(app)).toBe(nested);
  await app.press('v');
  await app.kill();
  expect(app.words()).toContain(inGroups(nested));
  await app.press('escape');
  await app.screen.click('Native segwit');
  await app.press('c');
  expect(copied(app)).toBe(addressOf(app, 'm/84h/0h/0h/0/0'));
});

it('exports the account that was added and chosen there', async () => {
  const app = await start('export');
  await app.press('enter', 'ctrl+n', 'tab', 'ctrl+u');
  await app.type(`m/84h/0h/7h\r${NEW_PIN}\r`);
  await app.until('The account is added.');
  await app.press('enter');
  expect(app.words()).toContain('● Native segwit m/84h/0h/7h');
  await app.press('enter');
  await app.until('The wallet file is saved.');
  const [name] = readdirSync(app.cwd).filter((file) => file.endsWith('.txt'));
  expect(readFileSync(join(app.cwd, name), 'utf8')).toContain('/84h/0h/7h]');
});

it('names the account that another wallet left the card on, and never a flag', async () => {
  const path = [44, 0, 0].map((step) => step + 2 ** 31);
  const app = await start('import', { isSetUp: false, isKnown: true, card: { setUp: { path } } });
  await app.type(`${PRINTED_PIN}\r`);
  await app.until('The keys are remembered.');
  let seen = app.words();
  await app.press('enter', 'enter', 'c');
  expect(copied(app)).toBe(addressOf(app, 'm/84h/0h/0h/0/0'));
  seen += app.words();
  expect(seen.match(/left on m\/44h\/0h\/0h. If your wallet uses that account, choose it under Account/g)).toHaveLength(
    2,
  );
  expect(seen).not.toContain('--path');
  await app.screen.click('Legacy');
  await app.press('c');
  expect(copied(app)).toBe(addressOf(app, 'm/44h/0h/0h/0/0', 'p2pkh'));
});

it('groups an address for the eye, but not for the mouse, the clipboard or a screen reader', async () => {
  const app = await start('receive', { columns: 60 });
  const address = addressOf(app, 'm/84h/0h/0h/0/0');
  await app.screen.resize(50, 32);
  await app.press('c');
  expect(app.words()).toContain(inGroups(address));
  expect(app.screen.text()).toContain(address);
  expect(copied(app)).toBe(address);
  const spoken = await start('receive', { screenReader: true });
  expect(spoken.screen.text().split(address)).toHaveLength(2);
  expect(spoken.words()).not.toContain(inGroups(address));
});

it("lists a backup's accounts with their first addresses", async () => {
  const app = await start('', { open: 'tools/recover' });
  await app.type(`./.first.aes\r${app.card.backupKey}\r`);
  await app.loaded('The key opens this backup.');
  for (const [purpose, type] of [
    [84, 'p2wpkh'],
    [49, 'p2sh-p2wpkh'],
    [44, 'p2pkh'],
  ]) {
    const account = `m/${purpose}h/0h/0h`;
    expect(app.words()).toContain(`${account}, first address ${inGroups(addressOf(app, `${account}/0/0`, type))}`);
  }
  expect(app.words()).toContain('Multisig key m/48h/0h/0h/2h');
});
