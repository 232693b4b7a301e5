import { lstarFromArgb } from '@material/material-color-utilities';
import { parseHex } from './seeds.js';
import type { ThemeMode } from './theme.js';

/** The mode that suits a terminal with this background, or `undefined` if it is not a hex colour. */
export function modeFromBackground(hex: string): ThemeMode | undefined {
  const argb = parseHex(hex);
  if (argb === undefined) return undefined;
  return lstarFromArgb(argb) < 50 ? 'dark' : 'light';
}

/** The mode that `COLORFGBG` gives (`15;0` or `0;default;15`), or `undefined` if it does not say. */
export function modeFromColorFgBg(value: string | undefined): ThemeMode | undefined {
  const background = value?.trim().match(/;(\d|1[0-5])$/)?.[1];
  if (background === undefined) return undefined;
  // As in Vim: white and the bright colours are light, except bright black.
  return background === '7' || Number(background) > 8 ? 'light' : 'dark';
}
