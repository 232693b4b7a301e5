import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Transaction } from '@scure/btc-signer';
import { expect, it } from 'vitest';
import { copied } from '../../app/quick-app.js';
import { atFirstCard } from '../../app/sitting-rig.js';
import {
  expectSpend,
  familyPayment,
  pinOf,
  signersIn,
  threeCards,
  withoutFingerprintOf,
} from '../../support/two-of-three.js';

const orders = [0, 1, 2].flatMap((first) =>
  [0, 1, 2].flatMap((second) => (first === second ? [] : [{ first, second }])),
);

it.each(orders)('the order %j spends, after one review', async ({ first, second }) => {
  const app = await atFirstCard();
  await app.choose(app.cards[first]);
  app.lay(app.cards[first]);
  await app.press('up', 'space', 'down');
  await app.type(`${pinOf(app.cards[first])}\r`);
  await app.until('Which card signs next?');
  await app.signWith(app.cards[second], 'Copy hex');
  await app.press('c');
  expectSpend(Buffer.from(copied(app), 'hex'), app.psbt);
  expect(Transaction.fromPSBT(app.signed()).hex).toBe(copied(app));
  expect(app.cards[first].commands.join(' ')).toBe('select certs check derive sign sign derive');
  expect(app.cards[3 - first - second].commands).toEqual([]);
});

it('takes the card that is on the reader, unless it has signed, and stops when asked', async () => {
  const app = await atFirstCard();
  const [, , bank] = app.cards;
  app.lay(bank);
  await app.press('s');
  await app.until(`For ${bank.ident} only`);
  await app.type(`${pinOf(bank)}\r`);
  await app.until('Which card signs next?');
  await app.press('s');
  await app.until(`${bank.ident} has signed already`);
  await app.press('escape', 'x', 'c');
  expect(app.words()).toContain('Pass the file to the next signer');
  expect(Buffer.from(copied(app), 'base64')).toEqual(app.signed());
});

it('sends a PIN only to the card that it was typed for, and drops it when another is chosen', async () => {
  const app = await atFirstCard();
  const [home, , bank] = app.cards;
  await app.choose(home);
  app.lay(bank);
  await app.type(`${pinOf(home)}\r`);
  await app.until(`This is ${bank.ident}, not`);
  await app.press('escape', 'escape');
  await app.choose(bank);
  expect(app.words()).not.toContain('•');
  expect(new Set(bank.commands)).toEqual(new Set(['select', 'certs', 'check']));
});

it('reads a key that is not remembered in the same tap, with no second review', async () => {
  const cards = threeCards();
  const app = await atFirstCard({ cards, unread: [cards[0]] });
  await app.signWith(cards[0], 'Which card signs next?');
  await app.signWith(cards[2], 'It has all its signatures');
  expect(signersIn(app.signed(), cards)).toEqual([
    [0, 2],
    [0, 2],
  ]);
});

it('shows the review again if the chosen card has a warning of its own', async () => {
  const cards = threeCards();
  const psbt = withoutFingerprintOf(cards[2], familyPayment(cards));
  const app = await atFirstCard({ cards, psbt });
  await app.choose(cards[2]);
  expect(app.words()).toContain('wrong fingerprint');
  await app.press('enter');
  app.lay(cards[2]);
  await app.type(`${pinOf(cards[2])}\r`);
  await app.until('Signed by');
  expect(signersIn(app.signed(), cards)).toEqual([[2], [2]]);
});

it('never replaces its file once another program has, before a restart or after', async () => {
  const app = await atFirstCard();
  const [home, office] = app.cards;
  await app.signWith(home, 'Which card signs next?');
  const other = Buffer.from(familyPayment(app.cards, 160_000));
  writeFileSync(app.signedFile, other);
  await app.signWith(office, 'Choose another');
  expect(office.commands).toEqual([]);
  await app.kill();
  await app.loaded('rent-signed-2.psbt');
  await app.type(`${pinOf(office)}\r`);
  await app.until('Which card signs next?');
  expect(app.signed()).toEqual(other);
  expect(Transaction.fromPSBT(readFileSync(join(app.cwd, 'rent-signed-2.psbt'))).getOutput(0).amount).toBe(150_000n);
});

it('asks for no third card once two have signed', async () => {
  const app = await atFirstCard();
  await app.signWith(app.cards[1], 'Which card signs next?');
  await app.signWith(app.cards[2], 'It has all its signatures');
  await app.press('enter');
  await app.screen.paste(app.signedFile);
  await app.loaded('Finalize, with no card');
  await app.press('enter');
  expect(app.trail()).toContain('Combine');
  expect(app.cards[0].commands).toEqual([]);
});

it('takes a card that is not remembered in place of the only one that is', async () => {
  const cards = threeCards();
  const app = await atFirstCard({ cards, forgotten: cards.slice(1) });
  app.lay(cards[2]);
  await app.press('escape', 's');
  await app.until(`For ${cards[2].ident} only`);
  await app.press('escape', 'enter');
  expect(app.words()).toContain(`For ${cards[0].ident} only`);
  await app.press('escape', 's');
  await app.until(`For ${cards[2].ident} only`);
  await app.type(`${pinOf(cards[2])}\r`);
  await app.until('Which card signs next?');
  expect(signersIn(app.signed(), cards)).toEqual([[2], [2]]);
});
