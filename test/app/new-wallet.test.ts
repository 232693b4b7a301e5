import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { addWallet, exportRegisteredWallet, listWallets } from '../../src/operations/index.js';
import { PRINTED_PIN, startApp } from '../support/app-rig.js';
import { fieldWallets } from '../support/field-wallets.js';
import { cosignerKey, cosignerSecret, withTwoCards } from './new-wallet-rig.js';
import { inFamily } from './wallet-rig.js';

test('a wallet is made only with its descriptor saved, and a restart keeps the keys that were chosen', async () => {
  const options = withTwoCards();
  const { screen, press, until, loaded, kill, context, cwd, folder, card } = await startApp({
    ...options,
    open: 'add-wallet',
  });
  await press('ctrl+n', 'enter', 'n');
  screen.find('at least two keys');
  await press('down', 'enter');
  await screen.type(`${PRINTED_PIN}\r`);
  await until('Key B');

  await press('down', 'enter');
  await screen.paste(cosignerSecret);
  await loaded('private key');
  await screen.paste(/\[ea606ba0[^\]]*\]\w+/.exec(fieldWallets.multisig.descriptor)[0]);
  await loaded('given twice');
  writeFileSync(join(cwd, 'ann.txt'), cosignerKey);
  await screen.paste(join(cwd, 'ann.txt'));
  await loaded('Key C');

  await kill();
  await press('n');
  await screen.type('Family');
  await press('tab', 'right', 'enter');
  await loaded('Every key must sign');
  await press('escape', 'left', 'enter');
  await loaded('First address');
  await press('enter');
  expect(listWallets(context)).toEqual([]);
  await press('enter');
  await loaded('is made');

  const [wallet] = listWallets(context);
  expect(wallet).toMatchObject({
    descriptor: expect.stringMatching(/^wsh\(sortedmulti\(2,/),
    keys: [{ ident: card.ident }, { ident: options.others[0].ident }, { ident: null, fingerprint: '4ba43603' }],
  });
  expect(readFileSync(join(folder, 'Family-descriptor.txt'), 'utf8')).toBe(`${wallet.descriptor}\n`);
});

test('export says why a format cannot hold a wallet, and saves one that can', async () => {
  const { screen, press, context, folder } = await startApp({
    ...inFamily,
    open: 'wallets/heir/export',
    async prepare(rig) {
      await inFamily.prepare(rig);
      await addWallet(rig.context, { source: fieldWallets.primary.descriptor, name: 'Heir' });
    },
  });
  await press('end', 'enter');
  screen.find('miniscript');
  expect(readdirSync(folder).filter((name) => name.startsWith('Heir'))).toEqual([]);
  await press('up', 'enter', 'enter');
  screen.find('is saved');
  const { text } = exportRegisteredWallet(context, { wallet: 'Heir', format: 'core' });
  expect(readFileSync(join(folder, 'Heir-core.json'), 'utf8')).toBe(text);
});
