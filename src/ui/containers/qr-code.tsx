import { Box, Text as InkText } from 'ink';
import type { ReactElement } from 'react';
import { withoutStripes } from '../../base/qr-code.js';
import { useGlyphs } from '../../terminal/glyphs.js';
import type { WindowSize } from '../../terminal/terminal.js';
import { useTerminalColors } from '../../terminal/terminal-hooks.js';
import { modeFromBackground } from '../../theme/detect-mode.js';
import { scannableColors } from '../../theme/scannable-colors.js';
import { useTheme } from '../../theme/theme-context.js';

/** Rows of modules, `true` for dark, without a margin. */
export type QrModules = readonly (readonly boolean[])[];

/** Props of `QrCode`. */
export type QrCodeProps = {
  readonly modules: QrModules;
  /** The room for it. It takes the widest light margin that fits, up to the standard's 4 modules. */
  readonly room: WindowSize;
  /** Drawn in its place if it does not fit. */
  readonly fallback: ReactElement;
};

/** The side of the largest square of modules in a room. Half blocks hold two a cell; in ASCII one takes two cells. */
export function modulesIn({ columns, rows }: WindowSize, isAscii: boolean): number {
  return isAscii ? Math.min(Math.floor(columns / 2), rows) : Math.min(columns, rows * 2);
}

/** A QR code that is dark on light whatever the theme, as scanners expect. */
export function QrCode({ modules, room, fallback }: QrCodeProps): ReactElement {
  const theme = useTheme();
  const { background = '' } = useTerminalColors();
  const { isAscii } = useGlyphs();
  const { dark, light } = scannableColors(theme.depth);
  const margin = Math.min(4, Math.floor((modulesIn(room, isAscii) - modules.length) / 2));
  if (margin < 1) return fallback;

  const span = Array.from({ length: modules.length + 2 * margin }, (_, at) => at - margin);
  // Without colours, the text's own colour must stand for whichever of dark and light it is, whatever the theme.
  const inksLight = dark === undefined && (modeFromBackground(background) ?? theme.mode) === 'dark';
  const isInked = (y: number, x: number): boolean => (modules[y]?.[x] ?? false) !== inksLight;
  const halfBlocks = (y: number): string => {
    const line = span.map((x) => ' ▄▀█'[2 * Number(isInked(y, x)) + Number(isInked(y + 1, x))]).join('');
    // Without colours, the characters alone must hold the code.
    return dark === undefined ? line : withoutStripes(line);
  };
  const draw = (y: number): ReactElement[] | string =>
    isAscii
      ? span.map((x) => (
          <InkText key={x} inverse={isInked(y, x)}>
            {'  '}
          </InkText>
        ))
      : halfBlocks(y);
  return (
    // The key keeps React from reusing a fallback's box, whose `display` Ink would not reset.
    <Box key="code" flexDirection="column" flexShrink={0} aria-label="A QR code.">
      {span
        .filter((_y, at) => isAscii || at % 2 === 0)
        .map((y) => (
          <InkText key={y} color={dark} backgroundColor={light}>
            {draw(y)}
          </InkText>
        ))}
    </Box>
  );
}
