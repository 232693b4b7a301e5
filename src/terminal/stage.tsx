import { type DOMElement, useIsScreenReaderEnabled } from 'ink';
import { type ReactElement, type ReactNode, useContext, useEffect, useLayoutEffect, useRef, useState } from 'react';
import { FrameClockContext, ReducedMotionContext } from './animation/frame-clock-context.js';
import type { Grid } from './cells/grid.js';
import { CleanupProbe } from './effect-cleanup.js';
import { withInkColors } from './ink-colors.js';
import { FocusScope } from './input/focus-scope.js';
import { InputScope } from './input/input-scope.js';
import { CursorAnchor, CursorAnchorContext } from './paint/cursor.js';
import { Layer, rootOf } from './paint/layer.js';
import { takeOverMeasuring } from './paint/measure-text.js';
import { keepNaturalHeights } from './paint/natural-heights.js';
import { type Picture, paint } from './paint/paint.js';
import { placePortals } from './paint/portal-slots.js';
import { forgetRemovedStatic, StaticLines } from './paint/static-lines.js';
import type { Terminal } from './terminal.js';
import { TerminalContext } from './terminal-context.js';
import { useObservable } from './use-observable.js';
import { WindowSizeContext } from './use-window-size.js';

/** `onStatic` gets the picture of each batch of `Static` items. */
export type StageOutput = { readonly onStatic: (items: Grid) => void };

type StageProps = {
  readonly terminal: Terminal;
  /** The rows of the window to leave free; without it the stage is as tall as its content. */
  readonly spareRows: number | undefined;
  /** Given by a caller that draws the picture itself, so that Ink need not paint. */
  readonly output?: StageOutput | undefined;
  readonly children: ReactNode;
};

/** Joins a terminal to Ink: it places portals before each layout, and provides input, size and the frame clock. */
export function Stage({ terminal, spareRows, output, children }: StageProps): ReactElement {
  const ref = useRef<DOMElement>(null);
  const [isJoined, setJoined] = useState(false);
  const [cursorAnchor] = useState(() => new CursorAnchor());
  const size = useObservable(terminal.size);
  const isScreenReader = useIsScreenReaderEnabled();
  const reducedMotion = useContext(ReducedMotionContext) || isScreenReader;

  useLayoutEffect(() => {
    if (!ref.current) return undefined;
    const leave = join(terminal, ref.current, output);
    const close = terminal.open();
    setJoined(true);
    return () => {
      close();
      leave();
    };
  }, [terminal, output]);

  const height = spareRows === undefined || isScreenReader ? undefined : size.rows - spareRows;
  return (
    <Layer ref={ref} painting={{ cursorAnchor }} flexGrow={1} height={height} overflow="hidden">
      <CleanupProbe />
      <EffectsMarker terminal={terminal} />
      <TerminalContext value={terminal}>
        <WindowSizeContext value={size}>
          <FrameClockContext value={terminal.frames}>
            <ReducedMotionContext value={reducedMotion}>
              <CursorAnchorContext value={cursorAnchor}>
                <InputScope active>
                  <FocusScope>{isJoined && children}</FocusScope>
                </InputScope>
              </CursorAnchorContext>
            </ReducedMotionContext>
          </FrameClockContext>
        </WindowSizeContext>
      </TerminalContext>
    </Layer>
  );
}

/** Renders along with whatever a key has changed, and so can tell the terminal when that render's effects have run. */
function EffectsMarker({ terminal }: { readonly terminal: Terminal }): undefined {
  const [routed, setRouted] = useState(terminal.routed.get);
  useLayoutEffect(() => terminal.routed.subscribe(() => setRouted(terminal.routed.get())), [terminal]);
  useEffect(() => {
    terminal.settled = routed;
  }, [terminal, routed]);
}

function join(terminal: Terminal, stage: DOMElement, output: StageOutput | undefined): () => void {
  const root = rootOf(stage);
  const { onComputeLayout, onRender, onImmediateRender } = root;
  const staticLines = new StaticLines();
  // Under Ink's `render`, text gets the colours that Ink would give it.
  const styled: typeof withInkColors = output ? withInkColors : (work) => work();
  const draw = (): Picture => styled(() => staticLines.above(paint(stage)));
  let isJoined = true;
  let picture: Picture | undefined;
  const layOut = (): void => {
    if (isJoined) {
      placePortals(stage);
      takeOverMeasuring(stage);
      keepNaturalHeights(stage);
      forgetRemovedStatic(root);
    }
    onComputeLayout?.();
    // `Static` removes its items in the very next commit.
    const { staticNode } = root;
    const printed = output && staticNode && styled(() => staticLines.add(staticNode));
    if (printed) output.onStatic(printed);
    picture = undefined;
    if (isJoined) terminal.layouts.set(terminal.layouts.get() + 1);
  };
  root.onComputeLayout = layOut;
  if (output) root.onRender = root.onImmediateRender = (): void => {};
  terminal.picture = (): Picture => (picture ??= draw());
  const stopResizing = terminal.size.subscribe(() => {
    picture = undefined;
  });
  return () => {
    isJoined = false;
    stopResizing();
    try {
      // The nodes are about to be freed, and the last frame may yet be asked for.
      picture ??= draw();
    } catch (error) {
      terminal.fail(error);
    }
    terminal.picture = (): Picture | undefined => picture;
    if (root.onComputeLayout === layOut) Object.assign(root, { onComputeLayout, onRender, onImmediateRender });
  };
}
