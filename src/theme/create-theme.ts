import { hexFromArgb } from '@material/material-color-utilities';
import { memoize } from '../base/caches.js';
import { ansi16Colors } from './ansi16-colors.js';
import { ansi256Colors } from './ansi256-colors.js';
import { type ColorRole, colorRoles } from './color-role.js';
import { materialColors } from './material-colors.js';
import { fallbackSeed, parseHex } from './seeds.js';
import type { ColorDepth, Theme, ThemeContrast, ThemeMode } from './theme.js';

/** What a theme is made from. */
export type ThemeOptions = {
  /** A colour written `#rrggbb`. Its hue sets all the roles. The default is `fallbackSeed`. */
  readonly seed?: string;
  /** Light or dark. */
  readonly mode: ThemeMode;
  /** The default is `standard`. */
  readonly contrast?: ThemeContrast;
  /** The default is `truecolor`. */
  readonly depth?: ColorDepth;
};

/** Builds the Material 3 colour roles from a seed. A role is worked out when first read, which keeps start-up quick. */
export function createTheme({
  seed = fallbackSeed,
  mode,
  contrast = 'standard',
  depth = 'truecolor',
}: ThemeOptions): Theme {
  const argb = parseHex(seed);
  if (argb === undefined) {
    throw new RangeError(
      `The seed ${JSON.stringify(seed)} is not a colour. Write it as #rrggbb, such as ${fallbackSeed}.`,
    );
  }
  assertOneOf('mode', mode, ['light', 'dark']);
  assertOneOf('contrast', contrast, ['standard', 'high']);
  assertOneOf('depth', depth, ['truecolor', 'ansi256', 'ansi16', 'none']);

  const colorOf = memoize(inkColors(argb, mode, contrast, depth));
  const getters = colorRoles.map((role) => [role, { enumerable: true, get: () => colorOf(role) }]);
  const colors = Object.defineProperties({}, Object.fromEntries(getters)) as Theme['colors'];
  return { colors, seed: hexFromArgb(argb), mode, contrast, depth };
}

function inkColors(
  seed: number,
  mode: ThemeMode,
  contrast: ThemeContrast,
  depth: ColorDepth,
): (role: ColorRole) => string | undefined {
  if (depth === 'none') return () => undefined;
  if (depth === 'ansi16') return ansi16Colors(seed, mode);
  const argbOf = materialColors(seed, mode, contrast);
  if (depth === 'truecolor') return (role) => hexFromArgb(argbOf(role));
  const indexOf = ansi256Colors(argbOf, mode, contrast);
  return (role) => `ansi256(${indexOf(role)})`;
}

function assertOneOf(name: string, value: string, allowed: readonly string[]): void {
  if (allowed.includes(value)) return;
  throw new RangeError(`A theme's ${name} cannot be ${JSON.stringify(value)}. Use one of: ${allowed.join(', ')}.`);
}
