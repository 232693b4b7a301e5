import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CardsFile } from '../../src/store/cards-file.js';
import { tempFolder } from '../support/temp-folder.js';

const samples = { 1: 'v1', 2: 'v2', 3: 'cards-3' };
const otherAccount = 'm/84h/1h/1h';

/** Opens a copy of a format's sample, after `edit` has changed its card. */
function open(format, edit = () => {}) {
  const stored = JSON.parse(readFileSync(new URL(`../fixtures/stored/${samples[format]}/cards.json`, import.meta.url)));
  edit(stored.data.cards[0]);
  const folder = tempFolder();
  writeFileSync(join(folder, 'cards.json'), JSON.stringify(stored));
  return { file: new CardsFile(folder), folder, card: stored.data.cards[0] };
}

const keyDamage = {
  ident: (card) => Object.assign(card, { ident: 'XUFC5-2SWY2-PX24Q-IZC7W' }),
  fingerprint: (card) => Object.assign(card, { fingerprint: '00000001' }),
  'account path': (card) => Object.assign(card.accounts[0], { path: otherAccount }),
  'public key': (card) => Object.assign(card.accounts[0], { publicKey: `02${'11'.repeat(32)}` }),
  'chain code': (card) => Object.assign(card.accounts[0], { chainCode: '11'.repeat(32) }),
};
const damage = {
  ...keyDamage,
  'stored path': (card) => Object.assign(card, { path: otherAccount }),
  'kept default': (card) => Object.assign(card, { keptDefaults: [otherAccount] }),
  'mark of a custom root': (card) => Object.assign(card, { customRoot: false }),
};

test.each([1, 2, 3])('format %i opens whole, and again after it is written as format 3', (format) => {
  const { file, folder, card } = open(format);
  const whole = [{ keptDefaults: ['m/84h/1h/0h'], ...card }];
  expect(file.read()).toEqual(whole);
  file.update((cards) => cards);
  expect(JSON.parse(readFileSync(join(folder, 'cards.json'))).version).toBe(3);
  expect(new CardsFile(folder).read()).toEqual(whole);
});

test.each([
  ...[1, 2].flatMap((format) => Object.keys(keyDamage).map((part) => ({ format, part }))),
  ...Object.keys(damage).map((part) => ({ format: 3, part })),
])('a file of format $format with a changed $part is set aside', ({ format, part }) => {
  const { file, folder } = open(format, damage[part]);
  expect(file.read()).toEqual([]);
  expect(readdirSync(folder)).toEqual(['cards.json.damaged-1']);
});
