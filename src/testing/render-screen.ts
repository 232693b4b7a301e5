import type { ReactNode } from 'react';
import { ManualClock } from '../base/manual-clock.js';
import { memoryStorage, type NavigationStorage } from '../navigation/core/state/navigation-storage.js';
import { createTheme } from '../theme/create-theme.js';
import type { Theme, ThemeMode } from '../theme/theme.js';
import { TestScreen } from './test-screen.js';

/** Options of `renderScreen`. */
export type RenderScreenOptions = {
  /** Default 80. */
  readonly columns?: number;
  /** Default 24. */
  readonly rows?: number;
  /** The theme, and the background and colour depth of the terminal. Default `dark`. */
  readonly theme?: ThemeMode | Theme;
  /** Default: new storage in memory. It also stands in for the file of a `NavigationRoot` with an `appName`. */
  readonly storage?: NavigationStorage;
  /** Pass one to share it with the code under test. */
  readonly clock?: ManualClock;
  /** Ends every animation at once. */
  readonly reducedMotion?: boolean;
  /** Makes `text()` give what Ink's screen-reader mode reads. */
  readonly screenReader?: boolean;
};

/**
 * Renders any Ink tree on a terminal in memory, inside a `NavigationRoot`. Time stands still until the test moves it.
 * While one of its actions is awaited, chalk is set to true colour for the whole process. `screen.clock.pending` counts
 * the timers that wait, which shows a leak.
 */
export async function renderScreen(tree: ReactNode, options: RenderScreenOptions = {}): Promise<TestScreen> {
  const { columns = 80, rows = 24, theme = 'dark', storage = memoryStorage(), clock = new ManualClock() } = options;
  const screen = new TestScreen({
    size: { columns, rows },
    theme: typeof theme === 'string' ? createTheme({ mode: theme }) : theme,
    storage,
    clock,
    reducedMotion: options.reducedMotion ?? false,
    screenReader: options.screenReader ?? false,
  });
  await screen.restart({ tree });
  return screen;
}
