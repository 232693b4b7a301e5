import { Box, useIsScreenReaderEnabled } from 'ink';
import { type ReactElement, useMemo, useState } from 'react';
import { markControlsInLines } from '../../base/plain-text.js';
import { useGlyphs } from '../../terminal/glyphs.js';
import { useKeys } from '../../terminal/input/use-keys.js';
import { Layer } from '../../terminal/paint/layer.js';
import { useViewport } from '../../terminal/size-hooks.js';
import { wrapWords } from '../foundation/paragraph.js';
import { Text, type TextProps } from '../foundation/text.js';
import { clampTop, Scrollbar, scrollKeys } from './scrollbar.js';

/** One paragraph of a `Document`; an empty one is a blank line. */
export type Passage = Pick<TextProps, 'variant' | 'color'> & {
  /** A no-break space in it keeps two words on one line, and is drawn as a plain one. */
  readonly text: string;
  /** Stands before the first line; the others are indented to match. */
  readonly lead?: string;
};

/** Props of `Document`. */
export type DocumentProps = {
  /** Keep the same array between renders: it is wrapped once for each width. */
  readonly passages: readonly Passage[];
};

/** Long text that fills its parent and scrolls. It draws only the lines in sight, and cuts nothing. */
export function Document({ passages }: DocumentProps): ReactElement {
  const { ref, width, height } = useViewport();
  const isSpoken = useIsScreenReaderEnabled();
  const [wantedTop, setTop] = useState(0);
  const lines = useMemo(
    () =>
      width === 0
        ? []
        : passages.flatMap(({ text, lead = '', ...style }, at) => {
            const room = width - 2 - lead.length;
            const wrapped = isSpoken ? [text] : wrapWords(markControlsInLines(text), room);
            return wrapped.map((line, row) => ({
              id: `${at}.${row}`,
              lead: row === 0 ? lead : ' '.repeat(lead.length),
              line,
              style,
            }));
          }),
    [passages, width, isSpoken],
  );
  const total = lines.length;
  // While it overflows, its last row says how much is left: a scrollbar alone is easy to miss.
  const visible = isSpoken ? total : height - Number(total > height);
  const top = clampTop({ top: wantedTop, visible, total });
  const below = total - visible - top;
  const { arrowDown } = useGlyphs();
  const scrollBy = (rows: number): void => setTop(clampTop({ top: top + rows, visible, total }));
  useKeys(total > visible ? scrollKeys('Scroll', Math.max(1, visible - 1), total, scrollBy) : []);

  return (
    <Layer
      ref={ref}
      painting={{ onScroll: (rows) => scrollBy(rows * 3), fitsWindow: true }}
      flexDirection="row"
      flexGrow={1}
      flexBasis={0}
      // It counts only where the parent has no height to share out, as under Ink's `render`.
      height={total}
      overflow="hidden"
    >
      <Box flexDirection="column" flexGrow={1} flexBasis={0}>
        {lines.slice(top, top + visible).map(({ id, lead, line, style }) => (
          <Box key={id} height={1} flexShrink={0}>
            <Text>
              <Text color={style.color ?? 'onSurfaceVariant'}>{lead}</Text>
              <Text {...style}>{line.replaceAll('\u00a0', ' ')}</Text>
            </Text>
          </Box>
        ))}
        {total > visible && (
          <Text variant="label">
            {below > 0 ? `${arrowDown} ${below} more ${below === 1 ? 'line' : 'lines'}` : 'End'}
          </Text>
        )}
      </Box>
      <Scrollbar top={top} visible={visible} total={total} />
    </Layer>
  );
}
