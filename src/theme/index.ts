export { type Accent, type BackgroundRole, type ColorRole, colorRoles, type SurfaceRole } from './color-role.js';
export { createTheme, type ThemeOptions } from './create-theme.js';
export { detectColorDepth } from './detect-color-depth.js';
export { modeFromBackground, modeFromColorFgBg } from './detect-mode.js';
export { fallbackSeed, namedSeeds, seedFromPalette } from './seeds.js';
export { contentRoleFor, type TextPair, textPairs } from './text-pairs.js';
export type { ColorDepth, Theme, ThemeContrast, ThemeMode } from './theme.js';
export { ThemeContext, ThemeProvider, type ThemeProviderProps, useTheme } from './theme-context.js';
