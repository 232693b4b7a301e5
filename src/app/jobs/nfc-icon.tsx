import { Box } from 'ink';
import type { ReactElement } from 'react';
import { Text, useGlyphs, useTheme } from '../../ui/index.js';

/** A card between radio waves. */
export function NfcIcon(): ReactElement {
  const { colors } = useTheme();
  const { border } = useGlyphs();
  return (
    <Box alignSelf="center" alignItems="center" columnGap={1} flexShrink={0} aria-hidden>
      <Text color="primary">( ( (</Text>
      <Box borderStyle={border} borderColor={colors.primary} paddingX={2}>
        <Text variant="headline">NFC</Text>
      </Box>
      <Text color="primary">) ) )</Text>
    </Box>
  );
}
