import { Box } from 'ink';
import type { ReactElement } from 'react';
import { useGlyphs } from '../../terminal/glyphs.js';
import { Paragraph, type ParagraphProps } from '../foundation/paragraph.js';
import { Surface } from '../foundation/surface.js';
import { Text } from '../foundation/text.js';

/** Props of `Notice`. */
export type NoticeProps = {
  readonly tone: 'info' | 'success' | 'warning' | 'error';
  readonly children: ParagraphProps['children'];
};

/** A message that stays in view, with a sign for its tone as well as a colour. */
export function Notice({ tone, children }: NoticeProps): ReactElement {
  const { check, cross, warning } = useGlyphs();
  const sign = { info: 'i', success: check, warning, error: cross }[tone];
  return (
    <Surface
      color={tone === 'info' ? 'surfaceContainerHigh' : `${tone}Container`}
      flexDirection="row"
      flexShrink={0}
      paddingX={1}
    >
      <Box width={2} flexShrink={0}>
        <Text variant="title" spoken={`${tone}:`}>
          {sign}
        </Text>
      </Box>
      <Box flexGrow={1} flexBasis={0}>
        <Paragraph>{children}</Paragraph>
      </Box>
    </Surface>
  );
}
