import { qrLines, qrMatrix, withoutStripes } from '../base/qr-code.js';

/** An address's QR code, as lines of text. */
export function drawQr(address: string, theme: string | undefined): string[] {
  return drawMatrix(qrMatrix(address), theme);
}

/** Black on white from the fixed part of the palette, which no colour scheme changes. */
export function drawMatrix(matrix: readonly (readonly boolean[])[], theme: string | undefined): string[] {
  const hasColour = process.stdout.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
  if (hasColour) return qrLines(matrix).map((line) => `\x1b[38;5;16;48;5;231m${withoutStripes(line)}\x1b[0m`);
  const isLight = theme === 'light' || (theme !== 'dark' && /;(7|15)$/.test(process.env.COLORFGBG ?? ''));
  return qrLines(matrix, isLight ? 'dark' : 'light');
}
