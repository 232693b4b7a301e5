import { readdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { pinOf, signersIn } from '../support/two-of-three.js';
import { atFirstCard } from './sitting-rig.js';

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
