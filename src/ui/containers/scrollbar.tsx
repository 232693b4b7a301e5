import { Box } from 'ink';
import type { ReactElement } from 'react';
import { useGlyphs } from '../../terminal/glyphs.js';
import type { KeyBinding } from '../../terminal/input/input-router.js';
import { Text } from '../foundation/text.js';

export type ScrollExtent = {
  /** The first visible row. */
  readonly top: number;
  readonly visible: number;
  readonly total: number;
};

export function clampTop({ top, visible, total }: ScrollExtent): number {
  return Math.max(0, Math.min(top, total - visible));
}

/** The keys that move through `total` rows or items, `page` at a time for the page keys. */
export function scrollKeys(label: string, page: number, total: number, moveBy: (by: number) => void): KeyBinding[] {
  const steps: Readonly<Record<string, number>> = {
    up: -1,
    k: -1,
    down: 1,
    j: 1,
    pageup: -page,
    pagedown: page,
    home: -total,
    end: total,
  };
  const run = (key: string): void => moveBy(steps[key] ?? 0);
  return [
    { key: ['up', 'down'], label, rank: 3, run },
    { key: ['j', 'k', 'pageup', 'pagedown', 'home', 'end'], run },
  ];
}

/** One column, which stays empty while everything fits. */
export function Scrollbar({ top, visible, total }: ScrollExtent): ReactElement {
  const { thumb, track } = useGlyphs();
  const length = Math.max(1, Math.min(visible - 1, Math.round((visible * visible) / total)));
  const start = Math.round(((visible - length) * top) / (total - visible));
  return (
    <Box width={1} flexShrink={0} aria-hidden>
      {total > visible && visible > 0 && (
        <Box position="absolute">
          <Text color="outlineVariant">
            {`${track}\n`.repeat(start)}
            <Text color="outline">{Array.from({ length }, () => thumb).join('\n')}</Text>
            {`\n${track}`.repeat(visible - start - length)}
          </Text>
        </Box>
      )}
    </Box>
  );
}
