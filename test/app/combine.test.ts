import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { base64 } from '../support/psbt-builder.js';
import { cosigners, finalized, inLibrary, paying, sharedCoin, signedBy } from '../support/signed-copies.js';
import { quickApp } from './quick-app.js';

const [alice, bob] = cosigners;
const psbt = paying([sharedCoin()]);

async function withFirstCopy() {
  const app = await quickApp({ demo: false, open: 'sign' });
  const file = join(app.cwd, 'rent-signed.psbt');
  writeFileSync(file, signedBy(psbt, alice));
  await app.press('ctrl+o');
  await app.screen.paste(file);
  await app.loaded('needs 1 more');
  return { ...app, file, saved: () => readFileSync(join(app.cwd, 'rent-combined.psbt')) };
}

test('a file and a scanned copy become a final transaction, and a wrong copy costs neither', async () => {
  const { screen, press, loaded, saved } = await withFirstCopy();
  await press('enter');
  await screen.paste(base64(paying([sharedCoin(1)])));
  await loaded('The transactions in');
  await press('ctrl+r');
  await screen.paste(`${base64(signedBy(psbt, bob))}\n`);
  await press('right');
  await loaded('Verified 2');
  await press('enter', 'enter');
  await loaded('Txid');
  expect(inLibrary(saved()).hex).toBe(inLibrary(finalized(signedBy(psbt, alice, bob))).hex);
});

test('what is not complete can be saved for the next signer', async () => {
  const { press, loaded, saved } = await withFirstCopy();
  await press('w', 'enter');
  await loaded('Pass the file to the next signer');
  expect(saved()).toEqual(signedBy(psbt, alice));
});

test('the copies come back after a restart, and one that is gone is named', async () => {
  const { press, loaded, kill, words, file } = await withFirstCopy();
  await kill();
  await loaded('needs 1 more');
  rmSync(file);
  await kill();
  await loaded('Cannot read');
  expect(words()).not.toContain('Save');
  await press('x');
  expect(words()).toContain('Choose a signed copy');
});

test('a complete PSBT that is opened to sign is finalized with no card and no PIN', async () => {
  const { screen, card, cwd, press, loaded } = await quickApp({ demo: false, open: 'sign' });
  const both = signedBy(psbt, alice, bob);
  await screen.paste(base64(both));
  await loaded('Finalize, with no card');
  await press('enter');
  await loaded('Verified 2');
  await press('enter', 'enter');
  await loaded('Txid');
  expect(readFileSync(join(cwd, 'payment-combined.psbt'), 'utf8')).toBe(base64(finalized(both)));
  expect(card.commands).toEqual([]);
});
