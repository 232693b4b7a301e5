import { expect, it } from 'vitest';
import { walk } from '../../support/tour/tours.js';

// The pictures in the README. `npm run screenshots` makes them anew, and this test fails while they are out of date.
const pictures = [
  { name: 'receive', feature: 'receive', stop: 'receive', look: { columns: 112, rows: 27 } },
  { name: 'signing', feature: 'sign', stop: 'PIN: signing', look: {} },
  { name: 'inspector', feature: 'receive', stop: 'receive: inspector', look: {} },
  { name: 'review', feature: 'sign', stop: 'review', look: { theme: 'light' } },
  { name: 'card', feature: 'cards', stop: 'card', look: { theme: 'light' } },
  { name: 'wallet', feature: 'wallets', stop: 'list', look: { columns: 112, rows: 27, theme: 'light' } },
];

it.each(pictures)('the picture $name is that of the real app', async ({ name, feature, stop, look }) => {
  expect.assertions(1);
  await walk(feature, look, async (here, screen) => {
    if (here === stop) await expect(screen.svg()).toMatchFileSnapshot(`../../../docs/screenshots/${name}.svg`);
  });
});
