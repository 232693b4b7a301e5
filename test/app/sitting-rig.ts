import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { forgetCard } from '../../src/operations/index.js';
import { familyPayment, pinOf, registerFamily, threeCards } from '../support/two-of-three.js';
import { quickApp } from './quick-app.js';

/** Options of `startApp`: the three cards are remembered, and their 2-of-3 is registered. */
export const sittingOptions = (cards, open, family = {}) => ({
  demo: false,
  open,
  card: { present: false },
  others: cards,
  prepare: ({ context }) => registerFamily(context, cards, family),
});

/** The app past the review of a payment from that wallet. */
export async function atFirstCard({
  cards = threeCards(),
  psbt = familyPayment(cards),
  unread = [],
  forgotten = [],
} = {}) {
  const app = await quickApp(sittingOptions(cards, 'sign', { unread }));
  for (const { ident } of forgotten) forgetCard(app.context, ident);
  writeFileSync(join(app.cwd, 'rent.psbt'), psbt);
  await app.press('r', 'home', 'enter');
  await app.loaded('You spend');
  await app.press('enter');
  const signedFile = join(app.cwd, 'rent-signed.psbt');
  const lay = (card) => {
    for (const other of cards) other.lift();
    card.layDown();
  };
  async function choose(card) {
    while (!new RegExp(`▌ .*${card.ident.slice(0, 5)}`).test(app.screen.text())) {
      const before = app.screen.text();
      await app.press('down');
      if (app.screen.text() === before) throw new Error(`${card.ident} is not offered:\n${before}`);
    }
    await app.press('enter');
  }
  return {
    ...app,
    cards,
    psbt,
    signedFile,
    signed: () => readFileSync(signedFile),
    lay,
    choose,
    async signWith(card, next) {
      await choose(card);
      lay(card);
      await app.type(`${pinOf(card)}\r`);
      await app.until(next);
    },
  };
}
