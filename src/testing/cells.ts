import { formatColor } from '../terminal/cells/color.js';
import { attributeBits, CARET, type Grid } from '../terminal/cells/grid.js';

/**
 * One cell of a frame. Colours are spelled as in Ink's props, and are `undefined` where the terminal's own show. The
 * caret of a `TextField` is inverse.
 */
export type Cell = {
  /** Empty in the second half of a wide character. */
  readonly text: string;
  readonly color: string | undefined;
  readonly backgroundColor: string | undefined;
  /** The address that it links to, if it is part of a hyperlink. */
  readonly link?: string;
} & Readonly<Record<keyof typeof attributeBits, boolean>>;

export function cellsOf(grid: Grid): Cell[][] {
  const cellAt = (index: number): Cell => {
    const { text, foreground, background, flags, link } = grid.glyphAt(index);
    const has = (name: keyof typeof attributeBits): boolean => (flags & attributeBits[name]) !== 0;
    return {
      text,
      color: formatColor(foreground),
      backgroundColor: formatColor(background),
      bold: has('bold'),
      dim: has('dim'),
      italic: has('italic'),
      underline: has('underline'),
      // A picture has no cursor of its own to show the caret with.
      inverse: has('inverse') || (flags & CARET) !== 0,
      strikethrough: has('strikethrough'),
      ...(link === undefined ? {} : { link }),
    };
  };
  return Array.from({ length: grid.height }, (_row, y) =>
    Array.from({ length: grid.width }, (_cell, x) => cellAt(y * grid.width + x)),
  );
}
