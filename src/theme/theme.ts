import type { ColorDepth } from '../base/color-depth.js';
import type { ColorRole } from './color-role.js';

/** Dark text on light, or light text on dark. */
export type ThemeMode = 'light' | 'dark';

/** Text at 4.5:1 or more, or at 7:1 or more. */
export type ThemeContrast = 'standard' | 'high';

export type { ColorDepth };

/** The colours of an app. */
export type Theme = {
  /** What to pass to Ink's `color` and `backgroundColor`. `undefined` leaves the terminal's own colour. */
  readonly colors: Readonly<Record<ColorRole, string | undefined>>;
  /** The colour that the others come from, as `#rrggbb`. */
  readonly seed: string;
  /** Light or dark. */
  readonly mode: ThemeMode;
  /** Standard or high. */
  readonly contrast: ThemeContrast;
  /** The kind of terminal that `colors` is written for. */
  readonly depth: ColorDepth;
};
