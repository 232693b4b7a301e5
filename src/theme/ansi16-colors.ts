import { differenceDegrees, Hct } from '@material/material-color-utilities';
import { type Accent, accentOf, type ColorRole, on } from './color-role.js';
import type { ThemeMode } from './theme.js';

/** Typical HCT hues of the six named colours. */
const hues = { red: 25, yellow: 90, green: 145, cyan: 200, blue: 265, magenta: 330 } as const;

type ColorName = keyof typeof hues;

/**
 * The named colour of each role. What the names look like is up to the terminal, so surfaces, containers and plain text
 * keep its defaults, and only accents are coloured.
 */
export function ansi16Colors(seed: number, mode: ThemeMode): (role: ColorRole) => string | undefined {
  const { hue } = Hct.fromInt(seed);
  // Yellow is hard to read on most light backgrounds, so there it is kept for warnings.
  const names = (Object.keys(hues) as ColorName[]).filter((name) => mode === 'dark' || name !== 'yellow');
  const primary = nearestName(hue, names);
  const tertiary = nearestName(
    (hue + 60) % 360,
    names.filter((name) => name !== primary),
  );
  const accentNames: Record<Accent, ColorName> = {
    primary,
    secondary: primary,
    tertiary,
    error: 'red',
    success: 'green',
    warning: 'yellow',
  };

  return (role) => {
    const accent = accentOf(role);
    if (!accent) return undefined;
    const name = accentNames[accent];
    if (role === on(accent)) return mode === 'dark' || name === 'yellow' ? 'black' : 'whiteBright';
    if (role.startsWith(accent) && role !== accent) return undefined;
    // Plain blue and red are too dark for black in many palettes.
    return mode === 'dark' && (name === 'blue' || name === 'red') ? `${name}Bright` : name;
  };
}

function nearestName(hue: number, names: readonly ColorName[]): ColorName {
  return names.reduce((best, name) =>
    differenceDegrees(hues[name], hue) < differenceDegrees(hues[best], hue) ? name : best,
  );
}
