import { argbFromHex, differenceDegrees, Hct, hexFromArgb } from '@material/material-color-utilities';

/** A few seeds to offer by name. */
export const namedSeeds = {
  blue: '#3f7fd9',
  teal: '#00a3a3',
  green: '#3f9b57',
  orange: '#f7931a',
  rose: '#d9548a',
  violet: '#7f5fd0',
} as const;

/** The seed used when none is given. */
export const fallbackSeed: string = namedSeeds.blue;

const blueHue = 260;
const minimumChroma = 16;

/**
 * Picks a seed from a terminal's palette, or `undefined` if it is all grey. It takes the colour nearest to blue, which
 * is furthest from the red, amber and green that carry a meaning.
 */
export function seedFromPalette(hexColors: readonly string[]): string | undefined {
  const [best] = hexColors
    .flatMap((hex) => parseHex(hex) ?? [])
    .map((argb) => Hct.fromInt(argb))
    // Backgrounds and foregrounds are often tinted, but they are not the palette's accents.
    .filter(({ chroma, tone }) => chroma >= minimumChroma && tone >= 25 && tone <= 90)
    .sort((a, b) => differenceDegrees(a.hue, blueHue) - differenceDegrees(b.hue, blueHue));
  return best && hexFromArgb(best.toInt());
}

/** Reads `#rrggbb` or `#rgb`, in either case and with or without the `#`, as ARGB. */
export function parseHex(text: string): number | undefined {
  const hex = text.trim();
  return /^#?(?:[\da-f]{3}){1,2}$/i.test(hex) ? argbFromHex(hex) : undefined;
}
