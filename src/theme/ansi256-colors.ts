import { argbFromRgb, differenceDegrees, Hct } from '@material/material-color-utilities';
import { memoize } from '../base/caches.js';
import { accentOf, type ColorRole, isSurface, type SurfaceRole } from './color-role.js';
import { legibilityTest } from './legibility.js';
import type { ThemeContrast, ThemeMode } from './theme.js';

/**
 * Surfaces take fixed greys: the nearest colours would merge the levels or tint them strongly. The light levels share
 * two steps, since on a darker grey the palette has no readable amber.
 */
const surfaceIndexes: Readonly<Record<SurfaceRole, Readonly<Record<ThemeMode, number>>>> = {
  background: { light: 231, dark: 233 },
  surface: { light: 231, dark: 233 },
  surfaceDim: { light: 254, dark: 233 },
  surfaceBright: { light: 231, dark: 237 },
  surfaceVariant: { light: 254, dark: 237 },
  surfaceContainerLowest: { light: 231, dark: 232 },
  surfaceContainerLow: { light: 255, dark: 234 },
  surfaceContainer: { light: 255, dark: 235 },
  surfaceContainerHigh: { light: 254, dark: 236 },
  surfaceContainerHighest: { light: 254, dark: 237 },
};

// Indexes 0 to 15 are left out, because each terminal colours them as it likes.
const indexes = Array.from({ length: 240 }, (_, offset) => 16 + offset);
const greys = indexes.filter(isGrey);
const hctAt = memoize((index: number): Hct => Hct.fromInt(argbAt(index)));
const sameHueDegrees = 30;

/** The xterm palette index of each role: the nearest to its true colour among those that keep text readable. */
export function ansi256Colors(
  trueColorOf: (role: ColorRole) => number,
  mode: ThemeMode,
  contrast: ThemeContrast,
): (role: ColorRole) => number {
  const surfaces = new Set(Object.values(surfaceIndexes).map((index) => index[mode]));
  const indexOf = memoize((role: ColorRole): number => {
    if (isSurface(role)) return surfaceIndexes[role][mode];
    const wanted = Hct.fromInt(trueColorOf(role));
    const accent = accentOf(role);
    const isLegible = legibilityTest(role, wanted.toInt(), contrast, (background) => argbAt(indexOf(background)));
    const legible = (accent ? indexes : greys).filter((index) => isLegible(argbAt(index)));
    if (role.startsWith('on') || role.startsWith('inverseOn')) return nearest(wanted, legible);

    // Lines and fills must show on any surface. An accent that cannot keep its hue turns grey.
    const visible = legible.filter((index) => !surfaces.has(index));
    const sameHue = visible.filter(
      (index) => !isGrey(index) && differenceDegrees(hctAt(index).hue, wanted.hue) <= sameHueDegrees,
    );
    return nearest(wanted, sameHue.length > 0 ? sameHue : visible.filter(isGrey));
  });
  return indexOf;
}

function nearest(wanted: Hct, candidates: readonly number[]): number {
  const distanceTo = (index: number): number => {
    const { hue, chroma, tone } = hctAt(index);
    const hueArc = (differenceDegrees(hue, wanted.hue) * Math.PI * Math.sqrt(chroma * wanted.chroma)) / 180;
    // The palette has few muted colours, so a wrong chroma counts least, and a wrong hue counts most.
    return Math.hypot(tone - wanted.tone, 0.6 * (chroma - wanted.chroma), 1.5 * hueArc);
  };
  const distances = candidates.map(distanceTo);
  return candidates[distances.indexOf(Math.min(...distances))] as number;
}

/** xterm's palette: a 6×6×6 cube from index 16, and 24 greys from 232. */
function argbAt(index: number): number {
  const grey = 8 + 10 * (index - 232);
  if (index >= 232) return argbFromRgb(grey, grey, grey);
  const level = (place: number): number => {
    const step = Math.floor((index - 16) / place) % 6;
    return step === 0 ? 0 : 55 + 40 * step;
  };
  return argbFromRgb(level(36), level(6), level(1));
}

function isGrey(index: number): boolean {
  const cubeDiagonalStep = 36 + 6 + 1;
  return index >= 232 || (index - 16) % cubeDiagonalStep === 0;
}
