import { expect } from 'vitest';
import { walk } from './tours.js';

/** What a terminal says when its background changes. */
const backgroundReports = { light: '\x1b]11;rgb:ffff/ffff/ffff\x1b\\', dark: '\x1b]11;rgb:0000/0000/0000\x1b\\' };

/** Each pair of text and background colours, with the number of cells that have it. */
function colorsOf(screen) {
  const counts = new Map();
  for (const { text, color, backgroundColor } of screen.cells().flat()) {
    const pair = text === ' ' ? backgroundColor : `${color}/${backgroundColor}`;
    counts.set(pair, (counts.get(pair) ?? 0) + 1);
  }
  return [...counts].map(([pair, count]) => `${pair} ${count}`).join(', ');
}

/** One walk serves both themes, because the terminal changes its background at each stop. */
const inBothThemes = (columns, rows) => (feature, record) => {
  const inLight = new Set();
  return walk(feature, { columns, rows, theme: 'dark' }, async (stop, screen) => {
    const [now, next] = inLight.delete(screen) ? ['light', 'dark'] : ['dark', 'light'];
    const [text, colors] = [screen.text(), { [now]: colorsOf(screen) }];
    await screen.type(backgroundReports[next]);
    if (next === 'light') inLight.add(screen);
    colors[next] = colorsOf(screen);
    expect(colors.light, `"${stop}" follows the terminal's background`).not.toBe(colors.dark);
    expect(screen.text(), `"${stop}" reads the same in both themes`).toBe(text);
    record(stop, `${text}\n\ndark: ${colors.dark}\nlight: ${colors.light}`);
  });
};

const plain = (feature, record) =>
  walk(feature, { depth: 'none', settings: { ascii: true } }, (stop, screen) => {
    const colors = screen.cells().flatMap((row) => row.flatMap((cell) => [cell.color, cell.backgroundColor]));
    expect([...new Set(colors)], `the colours of "${stop}"`).toEqual([undefined]);
    expect(screen.text().match(/[^\n -~]/g), `what is not ASCII in "${stop}"`).toBeNull();
    record(stop, screen.text());
  });

const spoken = (feature, record) =>
  walk(feature, { screenReader: true }, (stop, screen) => {
    expect(screen.text(), `what is read of "${stop}"`).not.toMatch(/[─│╭█▄▌•]/);
    record(stop, screen.text());
  });

/** The ways in which every screen is seen. Each takes a feature's tour, and calls `record(stop, text)` at each stop. */
export const looks = {
  '80×24': inBothThemes(80, 24),
  '120×36': inBothThemes(120, 36),
  '40×16': inBothThemes(40, 16),
  'ASCII, no colour': plain,
  'screen reader': spoken,
};
