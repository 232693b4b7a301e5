import { Box, type DOMElement } from 'ink';
import { type ReactElement, useRef } from 'react';
import {
  easings,
  infiniteRepeatable,
  tween,
  useInfiniteValue,
  wholeNumberConverter,
} from '../../terminal/animation/index.js';
import { useGlyphs } from '../../terminal/glyphs.js';
import { useElementSize } from '../../terminal/size-hooks.js';
import { Text } from '../foundation/text.js';

/** Props of `ProgressBar`. */
export type ProgressBarProps = {
  /** From 0 to 1. Without it, a mark sweeps to and fro. */
  readonly value?: number | undefined;
};

const sweep = infiniteRepeatable({
  animation: tween({ durationMs: 1200, easing: easings.fastOutSlowIn }),
  repeatMode: 'reverse',
});

/** A line as wide as its parent, heavy as far as the work has come. */
export function ProgressBar({ value }: ProgressBarProps): ReactElement {
  const ref = useRef<DOMElement>(null);
  const { width } = useElementSize(ref);
  const { line, heavyLine } = useGlyphs();
  const length = Math.round(width * (value === undefined ? 0.25 : Math.min(1, Math.max(0, value))));
  const start = useInfiniteValue({
    from: 0,
    to: width - length,
    converter: wholeNumberConverter,
    spec: sweep,
    paused: value !== undefined,
  });
  return (
    <Box ref={ref} width="100%" height={1} flexShrink={0} overflow="hidden" aria-role="progressbar">
      <Text color="outlineVariant" spoken={value === undefined ? 'working' : `${Math.round(value * 100)}%`}>
        {line.repeat(start)}
        <Text color="primary">{heavyLine.repeat(length)}</Text>
        {line.repeat(Math.max(0, width - start - length))}
      </Text>
    </Box>
  );
}
