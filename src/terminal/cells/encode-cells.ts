import type { ColorDepth } from '../../base/color-depth.js';
import { colorParameters } from './color.js';
import { ATTRIBUTES, attributeBits, type Glyph, type Grid } from './grid.js';
import { linkTo } from './sequences.js';

const RESET = '\x1b[0m';

/** Turns a run of cells, by index, into text with colours and links. It starts and ends in the terminal's default style. */
export function encodeCells(grid: Grid, start: number, end: number, depth: ColorDepth): string {
  let output = '';
  let style = RESET;
  let link: string | undefined;
  let previous = grid.glyphAt(-1);
  for (let index = start; index < end; index++) {
    const glyph = grid.glyphAt(index);
    if (glyph.text === '') continue;
    const flags = glyph.flags & ATTRIBUTES;
    // A plain space shows no foreground, so it needs no change of style for one.
    const isBlank = glyph.text === ' ' && flags === 0 && previous.flags === 0;
    const isSame =
      glyph.background === previous.background &&
      (isBlank || (glyph.foreground === previous.foreground && flags === previous.flags));
    if (!isSame) {
      const wanted = `\x1b[0${styleParameters(glyph, depth)}m`;
      if (wanted !== style) output += wanted;
      style = wanted;
      previous = { ...glyph, flags };
    }
    if (glyph.link !== link) output += (link && glyph.link ? linkTo() : '') + linkTo(glyph.link);
    link = glyph.link;
    output += glyph.text;
  }
  if (link) output += linkTo();
  return style === RESET ? output : output + RESET;
}

/** The SGR parameters that select a style, each after a semicolon. */
export function styleParameters({ foreground, background, flags }: Omit<Glyph, 'text'>, depth: ColorDepth): string {
  const attributes = Object.values(attributeBits).map((bit) => (flags & bit ? `;${Math.log2(bit)}` : ''));
  return (
    attributes.join('') +
    colorParameters(foreground, 'foreground', depth) +
    colorParameters(background, 'background', depth)
  );
}

/** One row as text, without styles. */
export function rowText(grid: Grid, y: number): string {
  return grid.text.slice(y * grid.width, (y + 1) * grid.width).join('');
}
