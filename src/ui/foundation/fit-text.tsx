import { Box, type DOMElement, useIsScreenReaderEnabled } from 'ink';
import { type ReactElement, useRef } from 'react';
import { textWidth } from '../../terminal/cells/text-width.js';
import { useElementSize } from '../../terminal/size-hooks.js';
import { Text, type TextProps } from './text.js';

/** Props of `FitText`. */
export type FitTextProps = Pick<TextProps, 'variant' | 'color'> & {
  /** Ways to say the same, longest first. If none fits, the last one wraps. */
  readonly forms: readonly string[];
};

/** Shows the longest of several forms that fits on one line: a terminal's way to shrink text. */
export function FitText({ forms, ...text }: FitTextProps): ReactElement {
  const ref = useRef<DOMElement>(null);
  const { width } = useElementSize(ref);
  const isSpoken = useIsScreenReaderEnabled();
  return (
    <Box ref={ref} width="100%">
      <Text {...text}>{forms.find((form) => isSpoken || textWidth(form) <= width) ?? forms.at(-1)}</Text>
    </Box>
  );
}
