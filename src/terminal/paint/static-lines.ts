import type { DOMElement } from 'ink';
import { DEFAULT_COLOR } from '../cells/color.js';
import { type Area, type Glyph, Grid } from '../cells/grid.js';
import { childElements } from './layer.js';
import { type Picture, paint } from './paint.js';

/** More than any window can show. */
const MAX_LINES = 500;

/** Ink 6 keeps its reference to a `Static` that is gone, and prints as many blank lines as the freed memory says. */
export function forgetRemovedStatic(root: DOMElement): void {
  let top = root.staticNode;
  while (top?.parentNode) top = top.parentNode;
  if (top && top !== root) root.staticNode = findStatic(root);
}

function findStatic(node: DOMElement): DOMElement | undefined {
  return node.internal_static ? node : childElements(node).map(findStatic).find(Boolean);
}

/** What `<Static>` has printed on a screen of ours, which has no scrollback for it to go to. */
export class StaticLines {
  #lines: (readonly Glyph[])[] = [];
  #lastItem: unknown;

  /** Takes in the new items of a `Static` element, and gives their picture if there are any. */
  add(node: DOMElement): Grid | undefined {
    const item = node.childNodes.at(-1);
    if (!item || item === this.#lastItem) return undefined;
    this.#lastItem = item;
    const { grid } = paint(node);
    const rows = Array.from({ length: grid.height }, (_row, y) =>
      Array.from({ length: grid.width }, (_cell, x) => grid.glyphAt(y * grid.width + x)).filter(({ text }) => text),
    );
    this.#lines = [...this.#lines, ...rows].slice(-MAX_LINES);
    return grid;
  }

  /** Shows the last lines above a picture, in as many rows as it leaves empty. A terminal would show the same. */
  above(picture: Picture): Picture {
    const count = this.#lines.length && Math.min(this.#lines.length, emptyRowsBelow(picture));
    if (count === 0) return picture;
    const { grid: source, targets, cursor } = picture;
    const grid = new Grid(source.width, source.height);
    for (const [y, line] of this.#lines.slice(-count).entries()) grid.write(0, y, line, grid.area, DEFAULT_COLOR);
    for (let from = 0, to = count * grid.width; to < grid.text.length; from++, to++) {
      const { text, foreground, background, flags, link } = source.glyphAt(from);
      grid.set(to, text, foreground, background, flags, link);
    }
    const lower = (area: Area): Area => ({ ...area, top: area.top + count, bottom: area.bottom + count });
    return {
      grid,
      targets: targets.map((target) => ({ ...target, box: lower(target.box), visible: lower(target.visible) })),
      cursor: cursor && { x: cursor.x, y: cursor.y + count },
    };
  }
}

function emptyRowsBelow({ grid, cursor }: Picture): number {
  const last = grid.text.findLastIndex(
    (text, index) => text !== ' ' || grid.background[index] !== DEFAULT_COLOR || grid.flags[index] !== 0,
  );
  return grid.height - 1 - Math.max(Math.floor(last / grid.width), cursor?.y ?? -1);
}
