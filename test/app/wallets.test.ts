import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { HDKey } from '@scure/bip32';
import { expect, it } from 'vitest';
import { listWallets } from '../../src/operations/index.js';
import { noteFacts } from '../../src/operations/state/record.js';
import { fieldWallets } from '../support/field-wallets.js';
import { copied, IDENT, inGroups, NEW_PIN, quickApp } from './quick-app.js';
import { inFamily, withMultisigKey } from './wallet-rig.js';

const { multisig, primary } = fieldWallets;
const start = (open, options = {}) => quickApp({ ...inFamily, columns: 108, rows: 32, open, ...options });

it('shows the policy, our key and the first address of a file, and registers just what it showed', async () => {
  const app = await start('cards', { prepare: withMultisigKey });
  const file = join(app.cwd, 'vault.txt');
  writeFileSync(file, `\ufeff${primary.descriptor}\r\n`, 'utf16le');
  await app.press('w', 'enter');
  await app.loaded('First address');
  expect(app.words()).toMatch(/Spent by .*key A.*after a coin arrives.*key B/i);
  expect(app.words()).toContain(inGroups(primary.receive[0]));
  expect(app.words()).toContain(`Key A ea606ba0 m/48h/1h/0h/2h, yours (${IDENT})`);
  expect(listWallets(app.context)).toEqual([]);
  writeFileSync(file, multisig.descriptor);
  await app.type('\x15Vault\r');
  await app.loaded('Registered Vault.');
  expect(listWallets(app.context)).toMatchObject([{ name: 'Vault', address: primary.receive[0] }]);
  expect(app.trail()).toBe('Cards › Wallet');
  expect(app.card.commands).toEqual([]);
});

it("reads the card's account when a pasted wallet needs one that is not remembered", async () => {
  const app = await start('add-wallet', { prepare: undefined });
  await app.screen.paste(multisig.descriptor);
  await app.loaded('Scan the card');
  await app.press('enter');
  await app.until('Read the key');
  await app.type('000000\r');
  await app.until('Wrong PIN');
  await app.type(`${NEW_PIN}\r`);
  await app.until('First address');
  await app.press('enter');
  await app.loaded('Registered 2-of-3.');
  expect(await app.stored()).not.toContain(NEW_PIN);
});

it('says that a wallet was already there, and opens it', async () => {
  const app = await start('add-wallet');
  await app.screen.paste(multisig.descriptor);
  await app.loaded('already registered, as Family.');
  await app.press('enter');
  expect({ trail: app.trail(), wallets: listWallets(app.context).length }).toEqual({
    trail: 'Cards › Wallet',
    wallets: 1,
  });
});

it('refuses a private key and a wrong checksum with the cause, and stores neither', async () => {
  const app = await start('add-wallet');
  const { privateExtendedKey } = HDKey.fromMasterSeed(new Uint8Array(32).fill(7));
  await app.screen.paste(`wpkh(${privateExtendedKey}/<0;1>/*)`);
  await app.loaded('private key');
  await app.screen.paste(primary.descriptor.replace(/#.*/, '#qqqqqqqq'));
  await app.loaded('checksum');
  expect(app.words() + (await app.stored())).not.toContain(privateExtendedKey);
  expect(listWallets(app.context)).toHaveLength(1);
});

it("lists a wallet beside the cards, and gives Bitcoin Core's addresses with no card", async () => {
  const app = await start('cards');
  app.card.lift();
  expect(app.words()).toContain('Wallets Family');
  await app.press('down');
  expect(app.words()).toMatch(/Family Wallet 1 of 3 keys is yours.*Spent by 2 of/);
  await app.press('enter', 'enter', 'right', 'c');
  expect(copied(app)).toBe(multisig.receive[1]);
  await app.press('down', 'right', 'v');
  await app.kill();
  expect(app.words()).toContain(inGroups(multisig.change[1]));
});

it('removes a wallet only after showing its descriptor and asking', async () => {
  const app = await start('wallets/family');
  await app.press('f');
  expect(app.words().replaceAll(' ', '')).toContain(multisig.descriptor);
  await app.press('escape');
  expect(listWallets(app.context)).toHaveLength(1);
  await app.press('f', 'enter');
  expect(listWallets(app.context)).toEqual([]);
  expect(app.words()).toContain('Removed Family.');
});

it('keeps a wallet whose descriptor is withheld', async () => {
  const app = await start('wallets/Family');
  noteFacts(app.context, IDENT, { tampered: true });
  await app.press('f');
  expect(app.words()).toContain('This wallet cannot be removed');
  expect(app.words()).not.toContain('tpub');
  await app.press('enter');
  expect(listWallets(app.context)).toHaveLength(1);
});

it('withholds the addresses of a wallet that holds an unsafe card', async () => {
  const app = await start('wallets/Family');
  noteFacts(app.context, IDENT, { tampered: true });
  for (const route of ['wallets/Family', 'wallets/Family/receive']) {
    await app.kill(route);
    expect(app.words()).toMatch(/tampered with.*--allow-unsafe-card/);
    expect(app.words()).not.toMatch(/bcrt ?1q|Copy/);
  }
});

it('finds whose an address is, even one pasted in groups, and refuses one of another network', async () => {
  const app = await start('tools/owns');
  await app.screen.paste('bc1qw508d6qejxtdg4y5r3zarvary0c5xw7kv8f3t4');
  await app.press('enter');
  await app.loaded('another network');
  await app.press('ctrl+u');
  await app.screen.paste(inGroups(multisig.change[2]));
  await app.press('enter');
  await app.loaded('This address is yours.');
  expect(app.words()).toMatch(/Change address 2 .*Wallet Family Path m\/48h\/1h\/0h\/2h\/1\/2/);
});
