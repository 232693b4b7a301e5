import { type DOMElement, useIsScreenReaderEnabled } from 'ink';
import { type ReactElement, type ReactNode, useContext, useEffect, useLayoutEffect, useRef, useState } from 'react';
import { useObservable } from './across-renders.js';
import { FrameClockContext, ReducedMotionContext } from './animation/frame-clock-context.js';
import type { Grid } from './cells/grid.js';
import { CleanupProbe } from './effect-cleanup.js';
import type { MovingFrames } from './hosted/moving-frames.js';
import { withInkColors } from './ink-colors.js';
import { FocusScope } from './input/focus-scope.js';
import { InputScope } from './input/input-scope.js';
import { CursorAnchor, CursorAnchorContext } from './paint/cursor.js';
import { Layer, paintingOf, rootOf } from './paint/layer.js';
import { takeOverMeasuring } from './paint/measure-text.js';
import { keepNaturalHeights } from './paint/natural-heights.js';
import { type PaintOptions, type Picture, paint } from './paint/paint.js';
import { placePortals } from './paint/portal-slots.js';
import { StandIns } from './paint/stand-ins.js';
import { forgetRemovedStatic, StaticLines } from './paint/static-lines.js';
import { layOutWithin } from './paint/window-bounds.js';
import { WindowSizeContext } from './size-hooks.js';
import type { Terminal } from './terminal.js';
import { TerminalContext } from './terminal-hooks.js';

/** `onStatic` gets the picture of each batch of `Static` items. */
export type StageOutput = { readonly onStatic: (items: Grid) => void };

type StageProps = {
  readonly terminal: Terminal;
  /** The rows of the window to leave free; without it the stage is as tall as its content. */
  readonly spareRows: number | undefined;
  /** Given by a caller that draws the picture itself, so that Ink need not paint. */
  readonly output?: StageOutput | undefined;
  /** Given by a caller that leaves the drawing to Ink. */
  readonly movingFrames?: MovingFrames | undefined;
  readonly children: ReactNode;
};

/** Joins a terminal to Ink: it places portals before each layout, and provides input, size and the frame clock. */
export function Stage({ terminal, spareRows, output, movingFrames, children }: StageProps): ReactElement {
  const ref = useRef<DOMElement>(null);
  const [isJoined, setJoined] = useState(false);
  const [cursorAnchor] = useState(() => new CursorAnchor());
  const size = useObservable(terminal.size);
  const isScreenReader = useIsScreenReaderEnabled();
  const reducedMotion = useContext(ReducedMotionContext) || isScreenReader;

  useLayoutEffect(() => {
    if (!ref.current) return undefined;
    const leave = join(terminal, ref.current, output, movingFrames);
    const close = terminal.open();
    setJoined(true);
    return () => {
      close();
      leave();
    };
  }, [terminal, output, movingFrames]);

  const height = spareRows === undefined || isScreenReader ? undefined : size.rows - spareRows;
  const standsIn = height === undefined ? 'inner' : undefined;
  return (
    <Layer ref={ref} painting={{ cursorAnchor, standsIn }} flexGrow={1} height={height} overflowY="hidden">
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

/** The outermost of the boxes that only wrap this one. */
function outermostOf(box: DOMElement): DOMElement {
  return box.parentNode && paintingOf(box.parentNode).standsIn ? outermostOf(box.parentNode) : box;
}

function join(terminal: Terminal, stage: DOMElement, output?: StageOutput, movingFrames?: MovingFrames): () => void {
  const root = rootOf(stage);
  const { onComputeLayout, onRender, onImmediateRender } = root;
  const staticLines = new StaticLines();
  // Under Ink's `render`, text gets the colours that Ink would give it.
  const styled: typeof withInkColors = output ? withInkColors : (work) => work();
  const standIns = new StandIns();
  const draw = (options?: PaintOptions): Picture => styled(() => staticLines.above(paint(stage, options)));
  let isJoined = true;
  let picture: Picture | undefined;
  let isInTransit = false;
  const compute = (): void => onComputeLayout?.();
  const arrange = (): void => {
    const window = terminal.size.get();
    placePortals(stage);
    takeOverMeasuring(stage);
    isInTransit = standIns.arrange(outermostOf(stage), window);
    keepNaturalHeights(stage);
    forgetRemovedStatic(root);
    // Ink 6 clears the scrollback on every frame that is as tall as the window, hence the spare row.
    const isBounded = movingFrames && terminal.hasWindow && stage.style.height === undefined;
    const fit = isBounded ? (): void => layOutWithin(window.rows - 1, stage, compute) : compute;
    if (movingFrames?.shows(isInTransit, root) ?? isInTransit) standIns.inTransit(fit);
    else fit();
  };
  const layOut = (): void => {
    if (isJoined) arrange();
    else compute();
    // `Static` removes its items in the very next commit.
    const { staticNode } = root;
    const printed = output && staticNode && styled(() => staticLines.add(staticNode));
    if (printed) output.onStatic(printed);
    picture = undefined;
    if (isJoined) terminal.layouts.set(terminal.layouts.get() + 1);
  };
  root.onComputeLayout = layOut;
  if (output) root.onRender = root.onImmediateRender = (): void => {};
  else if (movingFrames) root.onRender = (): void => movingFrames.render(onRender, onImmediateRender);
  terminal.picture = (options): Picture => {
    if (options) return draw(options);
    picture ??= draw();
    return picture;
  };
  const stopResizing = terminal.size.subscribe(() => {
    picture = undefined;
  });
  return () => {
    isJoined = false;
    stopResizing();
    try {
      // The nodes are about to be freed, and the last frame may yet be asked for.
      if (!picture || isInTransit) picture = draw({ isSettled: true });
    } catch (error) {
      terminal.fail(error);
    }
    terminal.picture = (): Picture | undefined => picture;
    if (root.onComputeLayout === layOut) Object.assign(root, { onComputeLayout, onRender, onImmediateRender });
  };
}
