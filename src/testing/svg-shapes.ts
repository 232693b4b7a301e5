export const CELL_WIDTH = 9;
export const CELL_HEIGHT = 19;

const [w, h] = [CELL_WIDTH, CELL_HEIGHT];
const [cx, cy] = [w / 2, h / 2];
const block = (x: number, y: number, width: number, height: number): string =>
  `m${x} ${y}h${width}v${height}h${-width}z`;

/** Fonts leave gaps between these characters, which terminals draw themselves. Each path starts at its cell's corner. */
export const filledShapes: Readonly<Record<string, string>> = {
  '█': block(0, 0, w, h),
  '▀': block(0, 0, w, cy),
  '▄': block(0, cy, w, cy),
  '▌': block(0, 0, cx, h),
  '▐': block(cx, 0, cx, h),
  '━': block(0, cy - 1.5, w, 3),
  '┃': block(cx - 1.5, 0, 3, h),
  '─': block(0, cy - 0.5, w, 1),
  '│': block(cx - 0.5, 0, 1, h),
};

export const strokedShapes: Readonly<Record<string, string>> = {
  '┌': `m${cx} ${h}v${-cy}h${cx}`,
  '┐': `m${cx} ${h}v${-cy}h${-cx}`,
  '└': `m${cx} 0v${cy}h${cx}`,
  '┘': `m${cx} 0v${cy}h${-cx}`,
  '╭': `m${cx} ${h}v${cx - cy}q0 ${-cx} ${cx} ${-cx}`,
  '╮': `m${cx} ${h}v${cx - cy}q0 ${-cx} ${-cx} ${-cx}`,
  '╰': `m${cx} 0v${cy - cx}q0 ${cx} ${cx} ${cx}`,
  '╯': `m${cx} 0v${cy - cx}q0 ${cx} ${-cx} ${cx}`,
};
