import { expect, it } from 'vitest';
import { tour } from '../../app/tour.js';

// The pictures in the README. `npm run screenshots` makes them anew, and this test fails while they are out of date.
const sets = [
  { look: { columns: 112, rows: 27, theme: 'dark' }, names: ['receive'] },
  { look: { columns: 80, rows: 24, theme: 'dark' }, names: ['signing', 'inspector'] },
  { look: { columns: 80, rows: 24, theme: 'light' }, names: ['review', 'card'] },
];

it.each(sets)('the pictures of $names are those of the real app', { timeout: 240_000 }, async ({ look, names }) => {
  expect.assertions(names.length);
  await tour(look, async (name, screen) => {
    if (names.includes(name)) await expect(screen.svg()).toMatchFileSnapshot(`../../docs/screenshots/${name}.svg`);
  });
});
