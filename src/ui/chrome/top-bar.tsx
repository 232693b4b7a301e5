import { Box } from 'ink';
import type { ReactElement } from 'react';
import { useGlyphs } from '../../terminal/glyphs.js';
import { FitText } from '../foundation/fit-text.js';
import { Surface } from '../foundation/surface.js';
import { Text } from '../foundation/text.js';

/** Props of `TopBar`. */
export type TopBarProps = {
  /** The titles from the root to this screen. The first ones give way when there is no room. */
  readonly trail: readonly string[];
  /** Shows the Up arrow, and runs when it is clicked. */
  readonly onUp?: (() => void) | undefined;
  /** A few words at the far end. */
  readonly status?: string | undefined;
};

/** One row with Up, a breadcrumb and a status. */
export function TopBar({ trail, onUp, status }: TopBarProps): ReactElement {
  const { up, pointer, ellipsis } = useGlyphs();
  const forms = trail.map((_title, skipped) =>
    [...(skipped > 0 ? [ellipsis] : []), ...trail.slice(skipped)].join(` ${pointer} `),
  );
  return (
    <Surface color="surfaceContainer" flexDirection="row" height={1} flexShrink={0} paddingRight={1} overflow="hidden">
      <Surface onClick={onUp} width={onUp ? 3 : 1} paddingLeft={1} flexShrink={0}>
        {onUp && (
          <Text variant="headline" spoken="">
            {up}
          </Text>
        )}
      </Surface>
      <Box flexGrow={1} flexBasis={0}>
        <FitText variant="title" forms={[...forms, ...trail.slice(-1)]} />
      </Box>
      {status !== undefined && (
        <Box flexShrink={0} marginLeft={1}>
          <Text variant="caption">{status}</Text>
        </Box>
      )}
    </Surface>
  );
}
