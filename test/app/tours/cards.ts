import { noService } from '../../../src/card/transports/pcsc/pcsc-errors.js';
import { noteFacts } from '../../../src/operations/state/record.js';
import { IDENT } from '../quick-app.js';

const withoutReader = {
  cards: () => ({ [Symbol.asyncIterator]: () => ({ next: () => Promise.reject(noService()) }) }),
};

export async function tour({ start, at }) {
  const real = await start({ demo: false, options: { rootCertPubkey: undefined, transport: withoutReader } });
  await at('welcome');
  await real.press('s');
  await at('welcome: no reader');

  const blank = await start();
  await blank.screen.press('s');
  await blank.screen.advance(600);
  await at('welcome: scanning');
  await blank.until('Set up');
  await at('card: new');
  await blank.press('escape');
  await at('cards');

  const { screen, press } = await start({ isSetUp: true, open: 'cards/5ZWJ4' });
  await press('n');
  await screen.type('Savings');
  await at('card: rename');
  await press('enter');
  await at('card');
  await press('m');
  await at('card: actions');
  await press('escape', 'escape', '?');
  await at('cards: keys');
  await press('escape', 'ctrl+k');
  await at('cards: palette');
  await press('escape', 'enter', 'f');
  await at('welcome: forgotten');

  const prepare = ({ context }) => noteFacts(context, IDENT, { tampered: true });
  const unsafe = await start({ isSetUp: true, prepare, open: 'cards/5ZWJ4/receive' });
  await at('unsafe card: receive');
  await unsafe.press('escape');
  await at('unsafe card');
}

export const underInk = [
  { stop: 'cards', start: { isSetUp: true }, shows: '5ZWJ4' },
  { stop: 'welcome: scanning', start: { card: { present: false } }, key: 's', shows: 'Waiting for the simulated card' },
];
