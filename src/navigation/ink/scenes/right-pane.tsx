import { Box, type BoxProps } from 'ink';
import type { ReactElement, ReactNode } from 'react';
import { useGlyphs } from '../../../terminal/glyphs.js';
import { useTheme } from '../../../theme/theme-context.js';

/** The second of two panes, with the line that divides them. */
export function RightPane(props: BoxProps & { readonly children: ReactNode }): ReactElement {
  return (
    <Box
      flexDirection="column"
      overflow="hidden"
      borderStyle={useGlyphs().border}
      borderColor={useTheme().colors.outlineVariant}
      borderTop={false}
      borderRight={false}
      borderBottom={false}
      {...props}
    />
  );
}
