import { type Context, createContext, useContext } from 'react';

const unicode = {
  border: 'round',
  line: '─',
  heavyLine: '━',
  pointer: '›',
  up: '‹',
  separator: '·',
  ellipsis: '…',
  check: '✓',
  cross: '✗',
  warning: '!',
  selected: '●',
  unselected: '○',
  mask: '•',
  bar: '▌',
  thumb: '┃',
  track: '│',
  arrowUp: '↑',
  arrowDown: '↓',
  arrowLeft: '←',
  arrowRight: '→',
} as const;

/** The symbols that components draw with. Each but `border` and `ellipsis` is one cell wide. */
export type Glyphs = Readonly<Record<Exclude<keyof typeof unicode, 'border'>, string>> & {
  readonly border: 'round' | 'classic';
  readonly isAscii: boolean;
};

const unicodeGlyphs: Glyphs = { ...unicode, isAscii: false };
const asciiGlyphs: Glyphs = {
  isAscii: true,
  border: 'classic',
  line: '-',
  heavyLine: '=',
  pointer: '>',
  up: '<',
  separator: '-',
  ellipsis: '...',
  check: '+',
  cross: 'x',
  warning: '!',
  selected: '*',
  unselected: 'o',
  mask: '*',
  bar: '>',
  thumb: '#',
  track: '|',
  arrowUp: '^',
  arrowDown: 'v',
  arrowLeft: '<',
  arrowRight: '>',
};

/** While `true`, components beneath draw with ASCII alone. */
export const AsciiContext: Context<boolean> = createContext(false);

/** The symbols for this terminal. */
export function useGlyphs(): Glyphs {
  return useContext(AsciiContext) ? asciiGlyphs : unicodeGlyphs;
}
