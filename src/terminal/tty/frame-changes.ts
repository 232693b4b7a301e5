import { stripVTControlCharacters } from 'node:util';
import type { ColorDepth } from '../../base/color-depth.js';
import { markControls } from '../../base/plain-text.js';
import { encodeCells } from '../cells/encode-cells.js';
import { DISPUTED, Grid, WIDE } from '../cells/grid.js';

const emoji = /\p{Emoji}/u;
const boxDrawing = /[─-▟]/;

/** What to write so that a screen showing `shown` shows `grid`: the changed part of each row, or nothing. */
export function frameChanges(grid: Grid, shown: Grid | undefined, depth: ColorDepth): string {
  const before = shown?.width === grid.width && shown.height === grid.height ? shown : undefined;
  let output = before ? '' : '\x1b[0m\x1b[2J';
  for (let y = 0; y < grid.height; y++) {
    let start = y * grid.width;
    let end = start + grid.width;
    if (before) {
      while (start < end && grid.matches(before, start)) start++;
      while (end > start && grid.matches(before, end - 1)) end--;
      if (start === end) continue;
      if (grid.text[start] === '') start--;
      if (grid.glyphAt(end - 1).flags & WIDE) end++;
    }
    const isDisputed = hasDisputedWidth(grid, y) || (before && hasDisputedWidth(before, y));
    output += isDisputed ? disputedRow(grid, y, depth) : moveTo(grid, start) + encodeCells(grid, start, end, depth);
  }
  return output;
}

const moveTo = ({ width }: Grid, index: number): string =>
  `\x1b[${Math.floor(index / width) + 1};${(index % width) + 1}H`;

function hasDisputedWidth({ flags, width }: Grid, y: number): boolean {
  for (let index = y * width; index < (y + 1) * width; index++) if ((flags[index] ?? 0) & DISPUTED) return true;
  return false;
}

/**
 * A row in which the terminal may count some widths differently, so that we cannot know which cell holds what. It is
 * wiped, and then each phrase is written at its own column. A phrase may end a little early or late, but no word is
 * broken, and columns and borders stay in line.
 */
function disputedRow(grid: Grid, y: number, depth: ColorDepth): string {
  const [rowStart, rowEnd] = [y * grid.width, (y + 1) * grid.width];
  const wiped = new Grid(grid.width, 1);
  wiped.background.set(grid.background.subarray(rowStart, rowEnd));
  let output = moveTo(grid, rowStart) + encodeCells(wiped, 0, grid.width, depth);

  const isBlank = (at: number): boolean => at >= rowEnd || (grid.text[at] === ' ' && grid.flags[at] === 0);
  const endsPhrase = (at: number): boolean =>
    grid.text[at] !== '' &&
    ((isBlank(at) && isBlank(at + 1)) ||
      grid.background[at] !== grid.background[at - 1] ||
      boxDrawing.test(grid.text[at] ?? '') !== boxDrawing.test(grid.text[at - 1] ?? '') ||
      (grid.text[at - 1] === '' && emoji.test(grid.text[at - 2] ?? '')));
  for (let start = rowStart; start < rowEnd; start++) {
    if (isBlank(start)) continue;
    let end = start + 1;
    while (end < rowEnd && !endsPhrase(end)) end++;
    output += moveTo(grid, start) + encodeCells(grid, start, end, depth);
    start = end - 1;
  }
  return output;
}

const linesOf = (text: string): string[] =>
  stripVTControlCharacters(text)
    .split('\n')
    .map((line) => markControls(line).trim())
    .filter(Boolean);

/** A screen reader speaks what is printed, so this gives only the lines that are new, and never redraws. */
export function spokenChanges(text: string, spoken: string): string {
  const old = new Set(linesOf(spoken));
  const lines = linesOf(text);
  const fresh = lines.filter((line) => !old.has(line));
  const isNewScreen = fresh.length > lines.length / 2;
  return (isNewScreen ? ['', ...lines] : fresh).map((line) => `${line}\r\n`).join('');
}
