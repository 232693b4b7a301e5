import { Box, type DOMElement, useIsScreenReaderEnabled } from 'ink';
import { type ReactElement, useRef } from 'react';
import { textWidth } from '../../terminal/cells/text-width.js';
import { useElementSize } from '../../terminal/size-hooks.js';
import { Paragraph } from '../foundation/paragraph.js';
import { Text, type TextProps } from '../foundation/text.js';

/** One row of `Facts`. */
export type Fact = { readonly name: string; readonly value: string; readonly color?: TextProps['color'] };

/** Names and values in two columns. A value with a word too long for its column gets the whole width beneath its name. */
export function Facts({ facts }: { readonly facts: readonly Fact[] }): ReactElement {
  const ref = useRef<DOMElement>(null);
  const { width } = useElementSize(ref);
  const isSpoken = useIsScreenReaderEnabled();
  const nameWidth = Math.max(0, ...facts.map(({ name }) => textWidth(name))) + 2;
  const fits = (value: string): boolean =>
    isSpoken || value.split(/\s/).every((word) => textWidth(word) <= width - nameWidth);
  return (
    <Box ref={ref} flexDirection="column" flexShrink={0}>
      {facts.map(({ name, value, color }) => (
        <Box key={name} flexDirection={fits(value) ? 'row' : 'column'}>
          <Box width={nameWidth} flexShrink={0}>
            <Text variant="caption" spoken={`${name}:`}>
              {name}
            </Text>
          </Box>
          <Box {...(fits(value) && { flexGrow: 1, flexBasis: 0 })}>
            <Paragraph color={color}>{value}</Paragraph>
          </Box>
        </Box>
      ))}
    </Box>
  );
}
