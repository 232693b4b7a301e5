import { Contrast, lstarFromArgb } from '@material/material-color-utilities';
import type { ColorRole } from './color-role.js';
import { backgroundsOf, isBackground } from './text-pairs.js';
import type { ThemeContrast } from './theme.js';

// WCAG's levels AA and AAA, plus a margin for the rounding by which contrast formulas differ.
const minimumRatio = { standard: 4.501, high: 7.001 } as const;

/**
 * Returns a test of whether a colour can replace `wanted` in `role`. It must be readable on each of the role's
 * backgrounds. If it is a background itself, it must also be clearly dark or clearly light, as `wanted` is, because
 * several backgrounds share one text colour.
 */
export function legibilityTest(
  role: ColorRole,
  wanted: number,
  contrast: ThemeContrast,
  argbOf: (background: ColorRole) => number,
): (argb: number) => boolean {
  const backgroundTones = backgroundsOf(role).map((background) => lstarFromArgb(argbOf(background)));
  const textTones = isBackground(role) ? [lstarFromArgb(wanted) < 50 ? 100 : 0] : [];
  const tones = [...backgroundTones, ...textTones];
  return (argb) => {
    const tone = lstarFromArgb(argb);
    return tones.every((other) => Contrast.ratioOfTones(tone, other) >= minimumRatio[contrast]);
  };
}
