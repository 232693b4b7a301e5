import { Box } from 'ink';
import type { ReactElement } from 'react';
import { useWindowSize } from '../../navigation/index.js';
import { Paragraph, Surface, Text } from '../../ui/index.js';

const TALL_ROWS = 30;

type NamePlateProps = {
  readonly name: string;
  readonly status: string;
  /** The second line. */
  readonly detail: string;
};

/** The head of a card's or a wallet's page. */
export function NamePlate({ name, status, detail }: NamePlateProps): ReactElement {
  const isTall = useWindowSize().rows >= TALL_ROWS;
  return (
    <Surface color="primaryContainer" paddingX={2} paddingY={isTall ? 1 : 0} flexShrink={0}>
      <Box columnGap={1}>
        <Box flexGrow={1} flexBasis={0}>
          <Paragraph variant="title">{name}</Paragraph>
        </Box>
        <Text>{status}</Text>
      </Box>
      <Paragraph>{detail}</Paragraph>
    </Surface>
  );
}
