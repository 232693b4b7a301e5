import { describe, expect, it } from 'vitest';
import { NEW_PIN } from '../support/app-rig.js';
import { tour } from './tour.js';

const sizes = [
  [40, 16],
  [80, 24],
  [120, 36],
];

/** Each pair of text and background colours, with the number of cells that have it. */
function colorsOf(screen) {
  const counts = new Map();
  for (const { text, color, backgroundColor } of screen.cells().flat()) {
    const pair = text === ' ' ? backgroundColor : `${color}/${backgroundColor}`;
    counts.set(pair, (counts.get(pair) ?? 0) + 1);
  }
  return [...counts].map(([pair, count]) => `${pair} ${count}`).join(', ');
}

describe.each(sizes)('at %i×%i', (columns, rows) => {
  it.each(['light', 'dark'])('every screen looks as it should in the %s theme', { timeout: 240_000 }, async (theme) => {
    let [texts, colors] = ['', ''];
    await tour({ columns, rows, theme }, (name, screen) => {
      texts += `## ${name}\n${screen.text()}\n\n`;
      colors += `${name}: ${colorsOf(screen)}\n`;
    });
    expect(texts).not.toContain(NEW_PIN);
    // One file for both themes: nothing may be told by colour alone.
    await expect(texts).toMatchFileSnapshot(`snapshots/${columns}x${rows}.txt`);
    await expect(colors).toMatchFileSnapshot(`snapshots/${columns}x${rows}-${theme}-colors.txt`);
  });
});
