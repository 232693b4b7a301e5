import {
  Blend,
  DynamicScheme,
  Hct,
  MaterialDynamicColors,
  SchemeTonalSpot,
  TonalPalette,
} from '@material/material-color-utilities';
import { memoize } from '../base/caches.js';
import { accentOf, type ColorRole } from './color-role.js';
import { legibilityTest } from './legibility.js';
import type { ThemeContrast, ThemeMode } from './theme.js';

type Status = 'success' | 'warning';
type MaterialRole = Exclude<ColorRole, `${string}${Status | Capitalize<Status>}${string}`>;

const statusColors = { success: 0xff2e9e4f, warning: 0xffe0a000 } as const;
const statusChroma = 48;

/** The true colour of each role as ARGB, worked out when first asked for. */
export function materialColors(seed: number, mode: ThemeMode, contrast: ThemeContrast): (role: ColorRole) => number {
  const schemeFor = memoize((status: Status | undefined): DynamicScheme => {
    if (!status) return new SchemeTonalSpot(Hct.fromInt(seed), mode === 'dark', contrast === 'high' ? 1 : 0);
    // A status family is the primary family of the same scheme with another palette.
    const { hue } = Hct.fromInt(Blend.harmonize(statusColors[status], seed));
    return new DynamicScheme({
      ...schemeFor(undefined),
      primaryPalette: TonalPalette.fromHueAndChroma(hue, statusChroma),
    });
  });

  const argbOf = memoize((role: ColorRole): number => {
    const accent = accentOf(role);
    const status = accent === 'success' || accent === 'warning' ? accent : undefined;
    const name = role.replace(/^(success|warning)/, 'primary').replace(/Success|Warning/, 'Primary') as MaterialRole;
    const wanted = MaterialDynamicColors[name].getArgb(schemeFor(status));
    return nearestTone(wanted, legibilityTest(role, wanted, contrast, argbOf));
  });
  return argbOf;
}

/** Material promises contrast for fewer pairs than we do, so a colour may need to be a little lighter or darker. */
function nearestTone(argb: number, isLegible: (argb: number) => boolean): number {
  if (isLegible(argb)) return argb;
  const { hue, chroma, tone } = Hct.fromInt(argb);
  for (let shift = 1; shift <= 100; shift++) {
    const tones = [Math.max(0, tone - shift), Math.min(100, tone + shift)];
    const found = tones.map((shifted) => Hct.from(hue, chroma, shifted).toInt()).find(isLegible);
    if (found !== undefined) return found;
  }
  return argb;
}
