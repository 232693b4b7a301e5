import { Box } from 'ink';
import { type ReactElement, useMemo } from 'react';
import type { Observable } from '../../base/observable.js';
import {
  bottomSheetStrategy,
  dialogStrategy,
  easings,
  fade,
  InputScope,
  listDetailStrategy,
  NavDisplay,
  type Scene,
  slide,
  type Tabs,
  type TransitionSpec,
  type TransitionSpecs,
  tween,
  useSaveable,
  useWindowSize,
  WindowSizeContext,
} from '../../navigation/index.js';
import { Footer, MinimumSize, sizeClassColumns } from '../../ui/index.js';
import { Banners } from './banners.js';
import { SelectContext, withChrome } from './chrome.js';
import { type DestinationId, trailOf } from './destinations.js';
import { GlobalKeys } from './global-keys.js';
import { Inspector } from './inspector.js';
import type { RuntimeLog } from './runtime-log.js';
import { ScreenError } from './screen-error.js';

const MIN_SIZE = { columns: 40, rows: 16 };
const INSPECTOR_COLUMNS = 38;

const strategies = [
  dialogStrategy,
  bottomSheetStrategy,
  listDetailStrategy({ minColumns: sizeClassColumns.expanded, listColumns: 34 }),
];
const decorators = [withChrome];
const pinnedKeys = ['escape', '?', 'f1', 'ctrl+x'];

// Destinations are peers, so they fade; within one, screens slide.
const fadeThrough = fade({ animation: tween({ durationMs: 140 }) });
const followsDrag = tween({ durationMs: 200, easing: easings.linear });
const rootOf = (scene: Scene): string | undefined => trailOf(scene)[0]?.key.type;
const unlessPeers =
  (within: ReturnType<typeof slide>): TransitionSpec =>
  ({ from, to }) =>
    rootOf(from) === rootOf(to) ? within : fadeThrough;
const transitions: TransitionSpecs = {
  push: unlessPeers(slide({ toward: 'left', moves: 'incoming', outlined: true })),
  pop: unlessPeers(slide({ toward: 'right', moves: 'outgoing', outlined: true })),
  predictivePop: ({ swipeEdge }) =>
    slide({
      toward: swipeEdge === 'right' ? 'left' : 'right',
      moves: 'outgoing',
      outlined: true,
      animation: followsDrag,
    }),
};

type ShellProps = {
  readonly tabs: Tabs<DestinationId>;
  readonly log: RuntimeLog;
  readonly notices: Observable<readonly string[]>;
};

/** Everything on screen: banners, the display with the inspector beside it, and the footer. */
export function Shell({ tabs: { stacks, selected, select, entries }, log, notices }: ShellProps): ReactElement {
  const { columns, rows } = useWindowSize();
  const [isInspecting, setInspecting] = useSaveable('inspector', false);
  // In a window too narrow for both, the inspector takes the app's place.
  const isHidden = isInspecting && columns < MIN_SIZE.columns + INSPECTOR_COLUMNS;
  const appColumns = isInspecting && !isHidden ? columns - INSPECTOR_COLUMNS : columns;
  const appSize = useMemo(() => ({ columns: appColumns, rows }), [appColumns, rows]);
  return (
    <>
      <GlobalKeys stack={stacks[selected]} select={select} toggleInspector={() => setInspecting(!isInspecting)} />
      <MinimumSize {...MIN_SIZE}>
        <Banners notices={notices} />
        <Box flexGrow={1} flexBasis={0}>
          <Box flexDirection="column" width={appColumns} flexShrink={0} display={isHidden ? 'none' : 'flex'}>
            <WindowSizeContext value={appSize}>
              <InputScope active={!isHidden}>
                <SelectContext value={select}>
                  <NavDisplay
                    entries={entries}
                    sceneStrategies={strategies}
                    sceneDecorators={decorators}
                    transitions={transitions}
                    errorFallback={ScreenError}
                    listener={log.listener}
                    onSnapshot={log.onSnapshot}
                  />
                </SelectContext>
              </InputScope>
            </WindowSizeContext>
          </Box>
          {isInspecting && (
            <InputScope active={isHidden}>
              <Inspector log={log} stacks={stacks} selected={selected} />
            </InputScope>
          )}
        </Box>
        <Footer pinned={isInspecting ? [...pinnedKeys, 'i', 'f2'] : pinnedKeys} />
      </MinimumSize>
    </>
  );
}
