import { useMemo } from 'react';
import { detectColorDepth } from '../../base/color-depth.js';
import { useTerminal, useTerminalColors } from '../../terminal/terminal-hooks.js';
import { createTheme, type ThemeOptions } from '../../theme/create-theme.js';
import { modeFromBackground, modeFromColorFgBg } from '../../theme/detect-mode.js';
import { seedFromPalette } from '../../theme/seeds.js';
import type { Theme } from '../../theme/theme.js';

/**
 * A theme that takes from the terminal whatever the options leave out: the seed from its palette, the mode from its
 * background or else `COLORFGBG`, and the depth from the environment. It follows a terminal that changes.
 */
export function useTerminalTheme(options: Partial<ThemeOptions> = {}): Theme {
  const { background, palette } = useTerminalColors();
  const { colorDepth } = useTerminal();
  const paletteSeed = useMemo(() => seedFromPalette(Object.values(palette)), [palette]);
  const {
    seed = paletteSeed,
    mode = modeFromBackground(background ?? '') ?? modeFromColorFgBg(process.env.COLORFGBG) ?? 'dark',
    depth = colorDepth ?? detectColorDepth(process.env, process.stdout),
    contrast,
  } = options;
  return useMemo(() => createTheme({ seed, mode, depth, contrast }), [seed, mode, depth, contrast]);
}
