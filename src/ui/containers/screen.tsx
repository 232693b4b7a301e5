import { Box } from 'ink';
import { type Context, createContext, type ReactElement, type ReactNode, useContext, useMemo } from 'react';
import { useViewport, useWindowSize } from '../../terminal/size-hooks.js';
import type { WindowSize } from '../../terminal/terminal.js';
import { type Action, Button } from '../controls/button.js';
import { useIsRoomy } from '../foundation/size-class.js';
import { EnterIsTakenContext } from '../foundation/use-control.js';
import { ScrollView } from './scroll-view.js';

/** Lines longer than this are hard to read, so a wider pane is left empty on the right. */
const MAX_CONTENT_COLUMNS = 88;

const RoomContext: Context<WindowSize | undefined> = createContext<WindowSize | undefined>(undefined);

/** The room for the content of the nearest `Screen`. */
export function useContentSize(): WindowSize {
  const window = useWindowSize();
  return useContext(RoomContext) ?? window;
}

/** Props of `Screen`. */
export type ScreenProps = {
  /** The one thing that the screen is for. It stays at the bottom end, as a floating action button does. */
  readonly primary?: Action | undefined;
  /** Shown at the start of the primary action's row. */
  readonly status?: ReactNode;
  /** Set it for content that scrolls by itself, such as a `List`. */
  readonly fixed?: boolean;
  readonly children?: ReactNode;
};

/** The body of a screen: margins, a bound on its width, scrolling, and at most one primary action. */
export function Screen({ primary, status, fixed = false, children }: ScreenProps): ReactElement {
  const { ref, width, height } = useViewport();
  const room = useMemo(() => ({ columns: Math.max(0, width - 2), rows: height }), [width, height]);
  const spacing = useIsRoomy() ? 1 : 0;
  return (
    <Box flexGrow={1} flexBasis={0}>
      <Box flexDirection="column" width={MAX_CONTENT_COLUMNS} paddingLeft={1 + spacing} paddingTop={spacing}>
        <EnterIsTakenContext value={primary?.key === 'enter'}>
          <Box ref={ref} flexDirection="column" flexGrow={1} flexBasis={0} rowGap={spacing}>
            <RoomContext value={room}>{fixed ? children : <ScrollView>{children}</ScrollView>}</RoomContext>
          </Box>
        </EnterIsTakenContext>
        {(primary ?? status) && (
          <Box flexShrink={0} justifyContent="space-between" paddingRight={2} marginBottom={spacing}>
            <Box>{status}</Box>
            {primary && <Button action={primary} variant="filled" />}
          </Box>
        )}
      </Box>
    </Box>
  );
}
