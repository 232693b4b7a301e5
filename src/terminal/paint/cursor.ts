import { type Context, createContext } from 'react';
import { type Area, attributeBits, CARET, type Grid } from '../cells/grid.js';

/** A cell, counted from 0. */
export type Point = { readonly x: number; readonly y: number };

/** Holds the position that Ink's `useCursor` asks for, which counts from the corner of the box that has the anchor. */
export class CursorAnchor {
  position: Point | undefined;

  readonly place = (position: Point | undefined): void => {
    this.position = position;
  };
}

export const CursorAnchorContext: Context<CursorAnchor | undefined> = createContext<CursorAnchor | undefined>(
  undefined,
);

export const contains = ({ left, top, right, bottom }: Area, { x, y }: Point): boolean =>
  x >= left && x < right && y >= top && y < bottom;

/** Finds the inverse cell that a text field draws as its caret, and leaves it to the terminal's cursor to show. */
export function takeCaret(grid: Grid, area: Area): Point | undefined {
  for (let y = area.top; y < area.bottom; y++) {
    for (let x = area.left; x < area.right; x++) {
      const flags = grid.flags[y * grid.width + x] ?? 0;
      if (flags & attributeBits.inverse) {
        grid.flags[y * grid.width + x] = (flags & ~attributeBits.inverse) | CARET;
        return { x, y };
      }
    }
  }
  return undefined;
}
