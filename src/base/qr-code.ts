import { encode } from 'uqr';

/** A QR code as rows of modules, `true` for dark, inside a light margin. The standard asks for a margin of 4. */
export function qrMatrix(text: string, margin = 4, minVersion = 1): boolean[][] {
  return encode(text, { ecc: 'L', boostEcc: true, border: margin, minVersion }).data;
}

/**
 * A matrix as lines of half blocks, two modules a cell. `ink` says which modules the text colour paints:
 * draw `dark` in black on white, and use `light` only for light text on a background that cannot be set.
 */
export function qrLines(matrix: readonly (readonly boolean[])[], ink: 'dark' | 'light' = 'dark'): string[] {
  const inked = (row: number, column: number): number => Number((matrix[row]?.[column] ?? false) === (ink === 'dark'));
  return Array.from({ length: Math.ceil(matrix.length / 2) }, (_, line) =>
    matrix.map((_, column) => ' ▄▀█'[2 * inked(2 * line, column) + inked(2 * line + 1, column)]).join(''),
  );
}

/**
 * A line of half blocks, redrawn for a terminal. Many fonts' blocks stop short of the cell's top, and a scanner fails on
 * the stripes that this leaves. So each upper module becomes the cell's background, which always fills the cell.
 */
export function withoutStripes(line: string): string {
  return line.replace(/[▀█]+/g, (run) => `\x1b[7m${run.replaceAll('▀', '▄').replaceAll('█', ' ')}\x1b[27m`);
}
