import type { TerminalReport } from './input/input-event.js';

/** The colours that the terminal has reported, as `#rrggbb`. */
export type TerminalColors = {
  readonly background?: string;
  /** By ANSI colour number. */
  readonly palette: Readonly<Record<number, string>>;
};

const accents = [1, 2, 3, 4, 5, 6];

/** Asks for the background and the accents. Every terminal answers the last question, which so marks the end. */
export const COLOR_QUERY: string = `\x1b]11;?\x1b\\${accents.map((index) => `\x1b]4;${index};?\x1b\\`).join('')}\x1b[c`;

export function withReportedColor(
  colors: TerminalColors,
  { slot, color }: TerminalReport & { type: 'color' },
): TerminalColors {
  if ((slot === 'background' ? colors.background : colors.palette[slot]) === color) return colors;
  return slot === 'background'
    ? { ...colors, background: color }
    : { ...colors, palette: { ...colors.palette, [slot]: color } };
}
