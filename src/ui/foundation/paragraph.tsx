import { Box, type DOMElement, useIsScreenReaderEnabled } from 'ink';
import { type ReactElement, useRef } from 'react';
import wrapAnsi from 'wrap-ansi';
import { markControlsInLines } from '../../base/plain-text.js';
import { textWidth } from '../../terminal/cells/text-width.js';
import { useElementSize } from '../../terminal/size-hooks.js';
import { Text, type TextProps } from './text.js';

/** Props of `Paragraph`. */
export type ParagraphProps = Pick<TextProps, 'variant' | 'color'> & {
  readonly centered?: boolean;
  readonly children: string | number | readonly (string | number)[];
};

/** Text that fills the width of its parent and wraps between words. Unlike Ink's, no line starts with a space. */
export function Paragraph({ centered = false, children, ...text }: ParagraphProps): ReactElement {
  const ref = useRef<DOMElement>(null);
  const { width } = useElementSize(ref);
  const isSpoken = useIsScreenReaderEnabled();
  const words = [children].flat().join('');
  const lines = width > 0 && !isSpoken ? wrapWords(markControlsInLines(words), width) : [words];
  const indent = (line: string): string =>
    centered && !isSpoken ? ' '.repeat(Math.max(0, Math.floor((width - textWidth(line)) / 2))) : '';
  return (
    <Box ref={ref} width="100%" flexShrink={0}>
      <Text {...text}>{lines.map((line) => indent(line) + line.replaceAll('\u00a0', ' ')).join('\n')}</Text>
    </Box>
  );
}

/** Breaks plain text into lines of at most `width` cells. A longer word, such as an address, goes on in the next line. */
export function wrapWords(text: string, width: number): string[] {
  return wrapAnsi(text, Math.max(1, width), { hard: true }).split('\n');
}
