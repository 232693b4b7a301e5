import { expect, it, vi } from 'vitest';
import { contrast } from '../../support/contrast.js';
import { tours, walk } from '../../support/tour/tours.js';

/** The cells with text that the user is meant to read: in an open dialog, or else all. */
function readCells(screen) {
  const cells = screen.cells();
  const top = cells.findIndex((row) =>
    row
      .map(({ text }) => text)
      .join('')
      .includes('╭────────────'),
  );
  const left = cells[top]?.findIndex(({ text }) => text === '╭');
  const rows =
    top < 0
      ? cells
      : cells
          .slice(top + 1)
          .filter((row) => row[left].text === '│')
          .map((row) => row.slice(left, -left));
  return rows.flat().filter(({ text }) => /[\p{L}\p{N}]/u.test(text));
}

it.each([
  ['light', 'ansi256', false, 4.5],
  ['dark', 'truecolor', true, 7],
])(
  'all text on every screen is legible: %s, %s, high contrast %s',
  { timeout: 240_000 },
  async (theme, depth, highContrast, least) => {
    // This suite runs React's development build, which complains of a missing key and the like.
    const complaints = vi.spyOn(console, 'error');
    const pairs = new Map();
    for (const feature of Object.keys(tours)) {
      await walk(feature, { theme, depth, settings: { highContrast } }, (stop, screen) => {
        for (const { color, backgroundColor } of readCells(screen))
          pairs.set(`${color} on ${backgroundColor}`, { feature, stop, ratio: contrast(color, backgroundColor) });
      });
    }
    expect(pairs.size).toBeGreaterThan(10);
    expect([...pairs].filter(([, { ratio }]) => ratio < least)).toEqual([]);
    expect(complaints.mock.calls).toEqual([]);
  },
);
