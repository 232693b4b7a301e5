import { Contrast, lstarFromArgb } from '@material/material-color-utilities';
import type { ColorRole } from './color-role.js';
import { backgroundsOf, isBackground } from './text-pairs.js';
import type { ThemeContrast } from './theme.js';

// WCAG's levels AA and AAA, plus a margin for the rounding by which contrast formulas differ.
const minimumRatio = { standard: 4.501, high: 7.001 } as const;

/**
 * A test of whether a colour can play `role` in place of `wanted`. It must be readable on each of its backgrounds. If
 * text stands on it, it must stay clearly dark or clearly light as `wanted` is, since backgrounds share text colours.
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
