import { Contrast, lstarFromArgb } from '@material/material-color-utilities';
import type { ColorRole } from './color-role.js';
import { backgroundsOf, isBackground } from './text-pairs.js';
import type { ThemeContrast } from './theme.js';

// WCAG's levels AA and AAA, plus a margin for the rounding by which contrast formulas differ.
const minimumRatio = { standard: 4.501, high: 7.001 } as const;

/**
 * A test of whether a colour can play `role`: it must be readable on each of its backgrounds, and if text stands on it,
 * black or white at least must be readable there.
 */
export function legibilityTest(
  role: ColorRole,
  contrast: ThemeContrast,
  argbOf: (background: ColorRole) => number,
): (argb: number) => boolean {
  const backgroundTones = backgroundsOf(role).map((background) => lstarFromArgb(argbOf(background)));
  const bearsText = isBackground(role);
  return (argb) => {
    const tone = lstarFromArgb(argb);
    const standsOutFrom = (other: number): boolean => Contrast.ratioOfTones(tone, other) >= minimumRatio[contrast];
    return backgroundTones.every(standsOutFrom) && (!bearsText || standsOutFrom(0) || standsOutFrom(100));
  };
}
