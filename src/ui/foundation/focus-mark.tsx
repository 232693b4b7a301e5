import { Box } from 'ink';
import type { ReactElement } from 'react';
import { useGlyphs } from '../../terminal/glyphs.js';
import { Text } from './text.js';

/** The bar in the margin that shows where the keyboard is, without relying on colour. */
export function FocusMark({ isOn, rows = 1 }: { readonly isOn: boolean; readonly rows?: number }): ReactElement {
  const { bar } = useGlyphs();
  return (
    <Box width={2} flexShrink={0}>
      {isOn && (
        <Text color="primary" spoken="Focused:">
          {Array.from({ length: rows }, () => bar).join('\n')}
        </Text>
      )}
    </Box>
  );
}
