import type { ColorDepth } from '../../base/color-depth.js';
import { encodeCells } from '../cells/encode-cells.js';
import { type Grid, WIDE } from '../cells/grid.js';
import { modes } from './modes.js';

/** What to write so that a screen showing `shown` shows `grid`: the changed part of each row, or nothing. */
export function frameChanges(grid: Grid, shown: Grid | undefined, depth: ColorDepth): string {
  const before = shown?.width === grid.width && shown.height === grid.height ? shown : undefined;
  let output = before ? '' : '\x1b[0m\x1b[2J';
  for (let y = 0; y < grid.height; y++) {
    const rowStart = y * grid.width;
    let start = rowStart;
    let end = rowStart + grid.width;
    if (before) {
      while (start < end && grid.matches(before, start)) start++;
      while (end > start && grid.matches(before, end - 1)) end--;
      if (start === end) continue;
      if (grid.text[start] === '') start--;
      if (grid.glyphAt(end - 1).flags & WIDE) end++;
    }
    const moveTo = (index: number): string => `\x1b[${y + 1};${index - rowStart + 1}H`;
    output += moveTo(start) + encodeCells(grid, start, end, depth, moveTo);
  }
  return output && modes.synchronizedUpdate.on + output + modes.synchronizedUpdate.off;
}
