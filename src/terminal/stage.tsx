import { type DOMElement, useIsScreenReaderEnabled } from 'ink';
import { type ReactElement, type ReactNode, useContext, useLayoutEffect, useRef, useState } from 'react';
import { FrameClockContext, ReducedMotionContext } from './animation/frame-clock-context.js';
import { FocusScope } from './input/focus-scope.js';
import { InputScope } from './input/input-scope.js';
import { Layer } from './paint/layer.js';
import { takeOverMeasuring } from './paint/measure-text.js';
import { type Picture, paint } from './paint/paint.js';
import { placePortals } from './paint/portal.js';
import type { Terminal } from './terminal.js';
import { TerminalContext } from './terminal-context.js';
import { useObservable } from './use-observable.js';
import { WindowSizeContext } from './use-window-size.js';

type StageProps = {
  readonly terminal: Terminal;
  /** The rows of the window to leave free; without it the stage is as tall as its content. */
  readonly spareRows: number | undefined;
  /** Whether the caller draws the picture itself, so that Ink need not paint. */
  readonly ownsOutput: boolean;
  readonly children: ReactNode;
};

/** Joins a terminal to Ink: it places portals before each layout, and provides input, size and the frame clock. */
export function Stage({ terminal, spareRows, ownsOutput, children }: StageProps): ReactElement {
  const ref = useRef<DOMElement>(null);
  const [isJoined, setJoined] = useState(false);
  const size = useObservable(terminal.size);
  const isScreenReader = useIsScreenReaderEnabled();
  const reducedMotion = useContext(ReducedMotionContext) || isScreenReader;

  useLayoutEffect(() => {
    if (!ref.current) return undefined;
    const leave = join(terminal, ref.current, ownsOutput);
    const close = terminal.open();
    setJoined(true);
    return () => {
      close();
      leave();
    };
  }, [terminal, ownsOutput]);

  const height = spareRows === undefined || isScreenReader ? undefined : size.rows - spareRows;
  return (
    <Layer ref={ref} painting={{}} flexGrow={1} height={height} overflow="hidden">
      <TerminalContext value={terminal}>
        <WindowSizeContext value={size}>
          <FrameClockContext value={terminal.frames}>
            <ReducedMotionContext value={reducedMotion}>
              <InputScope active>
                <FocusScope>{isJoined && children}</FocusScope>
              </InputScope>
            </ReducedMotionContext>
          </FrameClockContext>
        </WindowSizeContext>
      </TerminalContext>
    </Layer>
  );
}

function join(terminal: Terminal, stage: DOMElement, ownsOutput: boolean): () => void {
  let root = stage;
  while (root.parentNode) root = root.parentNode;
  const { onComputeLayout, onRender } = root;
  let isJoined = true;
  let picture: Picture | undefined;
  const layOut = (): void => {
    if (isJoined) {
      placePortals(stage);
      takeOverMeasuring(stage);
    }
    onComputeLayout?.();
    picture = undefined;
    if (isJoined) terminal.layouts.set(terminal.layouts.get() + 1);
  };
  root.onComputeLayout = layOut;
  if (ownsOutput) root.onRender = (): void => {};
  terminal.picture = (): Picture => (picture ??= paint(stage));
  return () => {
    isJoined = false;
    try {
      // The nodes are about to be freed, and the last frame may yet be asked for.
      picture ??= paint(stage);
    } catch (error) {
      terminal.fail(error);
    }
    terminal.picture = (): Picture | undefined => picture;
    if (root.onComputeLayout === layOut) Object.assign(root, { onComputeLayout, onRender });
  };
}
