import { type ReactElement, type ReactNode, useContext } from 'react';
import { ReducedMotionContext } from '../navigation/index.js';
import type { Settings } from '../operations/facade.js';
import { AsciiContext, Surface, ThemeProvider, useTerminalTheme } from '../ui/index.js';
import type { Surroundings } from './services/services.js';

type AppearanceProps = {
  readonly settings: Settings;
  readonly surroundings: Surroundings;
  readonly children: ReactNode;
};

/** The window's surface, with the colours, symbols and motion that the settings ask for. */
export function Appearance({ settings, surroundings, children }: AppearanceProps): ReactElement {
  const theme = useTerminalTheme({
    mode: settings.theme === 'system' ? undefined : settings.theme,
    seed: settings.seed ?? undefined,
    contrast: settings.highContrast ? 'high' : 'standard',
    depth: surroundings.depth,
  });
  const reducedMotion = useContext(ReducedMotionContext) || settings.reducedMotion;
  return (
    <ThemeProvider theme={theme}>
      <AsciiContext value={settings.ascii || surroundings.isAsciiOnly}>
        <ReducedMotionContext value={reducedMotion}>
          <Surface color="surface" flexGrow={1}>
            {children}
          </Surface>
        </ReducedMotionContext>
      </AsciiContext>
    </ThemeProvider>
  );
}
