import type { Glyphs } from '../../terminal/glyphs.js';

const words: Readonly<Record<string, string>> = { escape: 'Esc', pageup: 'PgUp', pagedown: 'PgDn' };
const pairs: readonly (readonly [string, string])[] = [
  ['up', 'down'],
  ['left', 'right'],
];

/** How to show a binding's keys: the first of them, or a pair of arrows. */
export function keyLabel(keys: readonly string[], glyphs: Glyphs): string {
  const arrows: Readonly<Record<string, string>> = glyphs.isAscii
    ? {}
    : { up: glyphs.arrowUp, down: glyphs.arrowDown, left: glyphs.arrowLeft, right: glyphs.arrowRight };
  const nameOf = (key: string): string =>
    key.length === 1
      ? key
      : key
          .split('+')
          .map((part) => arrows[part] ?? words[part] ?? part.replace(/^./, (first) => first.toUpperCase()))
          .join('+');
  const pair = pairs.find(([one, other]) => keys[0] === one && keys[1] === other);
  if (pair) return pair.map(nameOf).join(glyphs.isAscii ? '/' : '');
  return keys.length > 1 && keys.every((key) => /^\d$/.test(key)) ? `${keys[0]}-${keys.at(-1)}` : nameOf(keys[0] ?? '');
}
