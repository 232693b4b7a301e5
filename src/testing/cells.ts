import { formatColor } from '../terminal/cells/color.js';
import { attributeBits, type Grid } from '../terminal/cells/grid.js';

/** One cell of a frame. Colours are spelled as in Ink's props, and are `undefined` where the terminal's own show. */
export type Cell = {
  /** Empty in the second half of a wide character. */
  readonly text: string;
  readonly color: string | undefined;
  readonly backgroundColor: string | undefined;
} & Readonly<Record<keyof typeof attributeBits, boolean>>;

export function cellsOf(grid: Grid): Cell[][] {
  const cellAt = (index: number): Cell => {
    const { text, foreground, background, flags } = grid.glyphAt(index);
    const has = (name: keyof typeof attributeBits): boolean => (flags & attributeBits[name]) !== 0;
    return {
      text,
      color: formatColor(foreground),
      backgroundColor: formatColor(background),
      bold: has('bold'),
      dim: has('dim'),
      italic: has('italic'),
      underline: has('underline'),
      inverse: has('inverse'),
      strikethrough: has('strikethrough'),
    };
  };
  return Array.from({ length: grid.height }, (_row, y) =>
    Array.from({ length: grid.width }, (_cell, x) => cellAt(y * grid.width + x)),
  );
}
