import { expect, it } from 'vitest';
import { detectColorDepth } from '../../src/base/color-depth.js';
import { modeFromBackground, modeFromColorFgBg } from '../../src/theme/detect-mode.js';
import { seedFromPalette } from '../../src/theme/seeds.js';

it.each([
  [{ TERM: 'xterm' }, true, 'ansi16'],
  [{}, true, 'ansi16'],
  [{ TERM: 'tmux-256color' }, true, 'ansi256'],
  [{ TERM: 'xterm-256color', COLORTERM: 'truecolor' }, true, 'truecolor'],
  [{ TERM: 'xterm', COLORTERM: '24BIT' }, true, 'truecolor'],
  [{ TERM: 'xterm-direct' }, true, 'truecolor'],
  [{ TERM: 'xterm-kitty' }, true, 'truecolor'],
  [{ TERM: 'dumb', COLORTERM: 'truecolor' }, true, 'none'],
  [{ TERM: 'vt100' }, true, 'none'],
  [{ COLORTERM: 'truecolor' }, false, 'none'],
  [{ COLORTERM: 'truecolor', NO_COLOR: '1' }, true, 'none'],
  [{ COLORTERM: 'truecolor', NO_COLOR: '', FORCE_COLOR: '' }, true, 'truecolor'],
  [{ COLORTERM: 'truecolor', FORCE_COLOR: '0' }, true, 'none'],
  [{ COLORTERM: 'truecolor', FORCE_COLOR: '1' }, true, 'ansi16'],
  [{ NO_COLOR: '1', FORCE_COLOR: '2' }, false, 'ansi256'],
  [{ FORCE_COLOR: '3' }, false, 'truecolor'],
  [{ FORCE_COLOR: 'true', TERM: 'xterm-256color' }, false, 'ansi256'],
])('the colour depth of %o with isTTY %s is %s', (env, isTTY, depth) => {
  expect(detectColorDepth(env, { isTTY })).toBe(depth);
});

it('a background tells the mode by how light it looks', () => {
  const backgrounds = ['#002b36', '#FDF6E3', '#0000ff', '#0f0', 'rgb:00/00'];
  expect(backgrounds.map(modeFromBackground)).toEqual(['dark', 'light', 'dark', 'light', undefined]);
});

it.each([
  ['15;0', 'dark'],
  ['12;8', 'dark'],
  ['0;7', 'light'],
  ['0;default;15', 'light'],
  ['15;default', undefined],
  ['0;231', undefined],
  ['', undefined],
  [undefined, undefined],
])('COLORFGBG=%s means %s', (value, mode) => {
  expect(modeFromColorFgBg(value)).toBe(mode);
});

it("the seed from Solarized's palette is its blue, not its blue-tinted background", () => {
  const solarized = ['#073642', '#dc322f', '#859900', '#b58900', '#268BD2', '#d33682', '#2aa198', '#eee8d5'];
  expect(seedFromPalette(solarized)).toBe('#268bd2');
});

it('a palette without blue gives another colour, and a grey or unreadable one gives none', () => {
  expect(seedFromPalette(['#000000', '#33ff33'])).toBe('#33ff33');
  expect(seedFromPalette(['#000000', '#777777', '#80848a', '#ffffff', 'blue'])).toBeUndefined();
  expect(seedFromPalette([])).toBeUndefined();
});
