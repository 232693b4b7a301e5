import chalk from 'chalk';
import { Box, type DOMElement, measureElement, Transform, useApp, useIsScreenReaderEnabled, useStdout } from 'ink';
import {
  createElement,
  type ReactElement,
  type ReactNode,
  type RefObject,
  useContext,
  useLayoutEffect,
  useRef,
  useState,
  useSyncExternalStore,
} from 'react';
import type { Clock } from '../../base/clock.js';
import type { ColorDepth } from '../../base/color-depth.js';
import { useLatest } from '../across-renders.js';
import { encodeCells } from '../cells/encode-cells.js';
import type { Grid } from '../cells/grid.js';
import { styleCodes } from '../cells/text-width.js';
import { type InkFocus, inkContexts } from '../input/ink-contexts.js';
import { escapeDelayIn } from '../input/input-decoder.js';
import { Layer, rootOf } from '../paint/layer.js';
import { cornerOf } from '../paint/yoga.js';
import { Stage } from '../stage.js';
import { type InputWatcher, sizeOfStream, Terminal } from '../terminal.js';
import { type Drawn, InkHolder } from './ink-holder.js';
import { takeInkInput } from './ink-input.js';
import { MovingFrames } from './moving-frames.js';

type HostedStageProps = { readonly clock: Clock; readonly fullHeight: boolean; readonly children: ReactNode };

const depths: readonly ColorDepth[] = ['none', 'ansi16', 'ansi256', 'truecolor'];
const MIN_CANVAS_ROWS = 200;

/** A stage inside someone else's `render()`. Ink keeps the terminal, and our picture reaches it as lines of text. */
export function HostedStage({ clock, fullHeight, children }: HostedStageProps): ReactElement {
  const ref = useRef<DOMElement>(null);
  const drawn = useRef<Drawn>({ height: 0 });
  const terminal = useHostedTerminal(clock, ref, drawn);
  const { setCursorPosition } = useContext(inkContexts().Cursor);
  const canvasRows = useCanvasRows(terminal, ref);
  const isScreenReader = useIsScreenReaderEnabled();
  const [movingFrames] = useState(() => new MovingFrames());

  const startFrame = (box: DOMElement): void => {
    const corner = cornerOf(box);
    const options = { isSettled: !movingFrames.isAskedFor, columns: terminal.size.get().columns - corner.x };
    movingFrames.drawn();
    // Ink may still draw a frame that it had put off. If that is the same as the last one, it writes nothing.
    const picture = terminal.handOver.isWanted ? drawn.current.picture : terminal.picture(options);
    const cursor = picture?.cursor && { x: corner.x + picture.cursor.x, y: corner.y + picture.cursor.y };
    // A cursor that the app has placed outside the root is left alone.
    if (cursor || drawn.current.cursor) setCursorPosition(cursor);
    drawn.current = { picture, cursor, height: measureElement(rootOf(box)).height };
  };
  const drawRow = (_line: string, y: number): string => {
    if (y === 0 && ref.current) startFrame(ref.current);
    const { picture } = drawn.current;
    if (!picture || !ref.current || y >= picture.grid.height) return '';
    const { grid } = picture;
    const end = endOfRow(grid, y, measureElement(ref.current).width);
    const row = encodeCells(grid, y * grid.width, end, depths[chalk.level] ?? 'none');
    return chalk.level === 0 ? row.replace(styleCodes, '') : row;
  };
  // Ink 6 clears the scrollback on every frame that is as tall as the window, hence the spare row.
  const stage = (
    <Stage
      terminal={terminal}
      spareRows={fullHeight ? 1 : undefined}
      movingFrames={isScreenReader ? undefined : movingFrames}
    >
      {children}
    </Stage>
  );
  return (
    <Layer ref={ref} painting={{ standsIn: 'outermost' }} flexGrow={1}>
      {/* Ink lays out an element of any name, but paints only inside the ones that it knows. */}
      {createElement(
        isScreenReader ? 'ink-box' : 'tapstack-stage',
        { style: { flexGrow: 1, flexShrink: 1, flexDirection: 'column' }, painting: { standsIn: 'inner' } },
        stage,
      )}
      {!isScreenReader && (
        <Box position="absolute">
          <Transform transform={drawRow}>{'\n'.repeat(canvasRows)}</Transform>
        </Box>
      )}
    </Layer>
  );
}

/** Ink asks for as many rows of the picture as the canvas has. It has spare ones, so that growing seldom takes a render. */
function useCanvasRows(terminal: Terminal, box: RefObject<DOMElement | null>): number {
  const rows = (): number => Math.max(MIN_CANVAS_ROWS, (box.current && measureElement(box.current).height) || 0);
  return useSyncExternalStore(terminal.layouts.subscribe, rows);
}

/** Where a row ends: at the edge of the stage, or after the last cell that sticks out of it. */
function endOfRow(grid: Grid, y: number, stageWidth: number): number {
  let x = grid.width;
  while (x > stageWidth && grid.text[y * grid.width + x - 1] === ' ') x--;
  return y * grid.width + x;
}

/** What Ink does on Esc to a `useFocus` above the root. */
function dropFocus({ activeId, activate, deactivate }: InkFocus): void {
  if (activeId === undefined) return;
  deactivate(activeId);
  activate(activeId);
}

function useHostedTerminal(clock: Clock, box: RefObject<DOMElement | null>, drawn: RefObject<Drawn>): Terminal {
  const { stdout, write } = useStdout();
  const { exit } = useApp();
  const input = useContext(inkContexts().Stdin);
  const focus = useLatest(useContext(inkContexts().Focus));
  const exitsOnCtrlC = input.internal_exitOnCtrlC;
  const takesSequences = 'isTTY' in stdout && stdout.isTTY && process.env.TERM !== 'dumb';
  const [terminal] = useState(() => {
    const send = (sequence: string): void => void (takesSequences && stdout.write(sequence));
    const created = new Terminal({ clock, size: sizeOfStream(stdout), send });
    created.hasWindow = 'columns' in stdout;
    created.decoder.escapeDelayMs = escapeDelayIn(process.env);
    return created;
  });

  useLayoutEffect(() => {
    const onResize = (): void => terminal.size.set(sizeOfStream(stdout));
    // Before Ink's own listener, which draws at once and must not be given the picture for the old width.
    stdout.prependListener('resize', onResize);
    return () => void stdout.off('resize', onResize);
  }, [terminal, stdout]);

  useLayoutEffect(() => {
    if (!input.isRawModeSupported || !box.current) return undefined;
    const send = takesSequences ? terminal.send : undefined;
    const holder = new InkHolder({
      input,
      root: rootOf(box.current),
      write,
      send,
      drawn: () => drawn.current,
      demand: terminal.router.demand,
      rendered: () => terminal.rendered(),
    });
    const letGo = holder.hold();
    const giveBack = takeInkInput(input, terminal, () => dropFocus(focus.current));
    terminal.handOver.holder = holder;
    return () => {
      terminal.handOver.holder = undefined;
      giveBack();
      letGo();
    };
  }, [terminal, input, write, takesSequences, box, drawn, focus]);

  // Ink does not see the keys that we read.
  useLayoutEffect(() => {
    const watch: InputWatcher = (event) => {
      if (exitsOnCtrlC && event.type === 'key' && event.name === 'ctrl+c') exit();
      return undefined;
    };
    terminal.watchers.add(watch);
    return () => void terminal.watchers.delete(watch);
  }, [terminal, exit, exitsOnCtrlC]);

  return terminal;
}
