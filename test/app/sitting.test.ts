import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { pinOf, registerFamily, signersIn, threeCards } from '../support/two-of-three.js';
import { quickApp } from './quick-app.js';
import { atFirstCard, sittingOptions } from './sitting-rig.js';

it('saves after the first card, and carries on with the second after a restart', async () => {
  const app = await atFirstCard();
  const [home, office, bank] = app.cards;
  await app.signWith(bank, 'Which card signs next?');
  expect(signersIn(app.signed(), app.cards)).toEqual([[2], [2]]);
  await app.kill();
  await app.loaded('Which card signs next?');
  expect(app.words()).toContain(`Signed by Bank (${bank.ident.slice(0, 5)})`);
  await app.signWith(office, 'It has all its signatures');
  expect(signersIn(app.signed(), app.cards)).toEqual([
    [1, 2],
    [1, 2],
  ]);
  expect(readdirSync(app.cwd).sort()).toEqual(['rent-signed.psbt', 'rent.psbt']);
  expect(home.commands).toEqual([]);
  expect(await app.stored()).not.toMatch(new RegExp(`${pinOf(bank)}|${pinOf(office)}`));
});

it('carries on with the stored sample of a sitting', async () => {
  const sample = (name) => new URL(`../fixtures/stored/sitting-1/${name}`, import.meta.url);
  const cards = threeCards();
  const app = await quickApp({
    ...sittingOptions(cards),
    async prepare({ context, folder, cwd }) {
      await registerFamily(context, cards);
      for (const name of ['rent.psbt', 'rent-signed.psbt']) cpSync(sample(name), join(cwd, name));
      const place = readFileSync(sample('navigation.json'), 'utf8').replaceAll('/payments', cwd);
      writeFileSync(join(folder, 'navigation.json'), place);
    },
  });
  await app.loaded('Which card signs next?');
  expect(app.words()).toContain(`Signed by Bank (${cards[2].ident.slice(0, 5)})`);
});
