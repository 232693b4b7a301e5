import { type Context, createContext, type ReactNode, useContext } from 'react';
import { createTheme } from './create-theme.js';
import type { Theme } from './theme.js';

/** The theme of the components beneath. The default is dark, from the fallback seed. */
const ThemeContext: Context<Theme> = createContext(createTheme({ mode: 'dark' }));

/** The props of `ThemeProvider`. */
export type ThemeProviderProps = {
  /** From `createTheme`. Keep the same object between renders, or everything beneath is drawn again. */
  readonly theme: Theme;
  /** What the theme applies to. */
  readonly children?: ReactNode;
};

/** Gives a theme to everything inside it. */
export function ThemeProvider({ theme, children }: ThemeProviderProps): ReactNode {
  return <ThemeContext value={theme}>{children}</ThemeContext>;
}

/** The nearest theme. */
export function useTheme(): Theme {
  return useContext(ThemeContext);
}
