import { useIsScreenReaderEnabled } from 'ink';
import type { ReactElement } from 'react';
import { textWidth } from '../../terminal/cells/text-width.js';
import { useGlyphs } from '../../terminal/glyphs.js';
import { useActiveKeys } from '../../terminal/input/use-keys.js';
import { useWindowSize } from '../../terminal/size-hooks.js';
import { useTerminalControls } from '../../terminal/terminal-hooks.js';
import { keyLabel } from '../foundation/key-label.js';
import { Surface } from '../foundation/surface.js';
import { Text } from '../foundation/text.js';

/** Props of `Footer`. */
export type FooterProps = {
  /** Keys that are the last to give way when there is no room. Default: Esc. */
  readonly pinned?: readonly string[];
};

const GAP = 2;

/** One row with the keys that work right now, by rank, as many as fit. */
export function Footer({ pinned = ['escape'] }: FooterProps): ReactElement {
  const glyphs = useGlyphs();
  const { press } = useTerminalControls();
  const { columns } = useWindowSize();
  const isSpoken = useIsScreenReaderEnabled();
  const hints = useActiveKeys().map(({ keys, label }) => ({ keys, label, shown: keyLabel(keys, glyphs) }));
  const isPinned = ({ keys }: (typeof hints)[number]): boolean => keys.some((key) => pinned.includes(key));

  let room = isSpoken ? Number.POSITIVE_INFINITY : columns - 2 + GAP;
  const fitting = [...hints.filter(isPinned), ...hints.filter((hint) => !isPinned(hint))].filter(({ shown, label }) => {
    const width = textWidth(`${shown} ${label}`) + GAP;
    if (width > room) return false;
    room -= width;
    return true;
  });
  return (
    <Surface
      color="surfaceContainer"
      flexDirection="row"
      height={1}
      flexShrink={0}
      paddingX={1}
      columnGap={GAP}
      overflow="hidden"
    >
      {hints
        .filter((hint) => fitting.includes(hint))
        .map(({ keys: [key = ''], label, shown }) => (
          <Surface key={key} onClick={() => press(key)} flexShrink={0}>
            <Text variant="caption" spoken={`${shown}: ${label}.`}>
              <Text variant="headline">{shown}</Text> {label}
            </Text>
          </Surface>
        ))}
    </Surface>
  );
}
