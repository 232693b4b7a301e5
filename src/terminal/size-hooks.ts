import { type DOMElement, measureElement, useIsScreenReaderEnabled, useStdout } from 'ink';
import { type Context, createContext, type RefObject, useContext, useLayoutEffect, useRef, useState } from 'react';
import { fittedBoxes } from './paint/stand-ins.js';
import { sizeOfStream, type WindowSize } from './terminal.js';
import { TerminalContext } from './terminal-hooks.js';

/** The room that the components inside may use. Provide it again to give part of the window to something else. */
export const WindowSizeContext: Context<WindowSize | undefined> = createContext<WindowSize | undefined>(undefined);

/** The size of the window in cells. The component renders again when it changes. */
export function useWindowSize(): WindowSize {
  const { stdout } = useStdout();
  return useContext(WindowSizeContext) ?? sizeOfStream(stdout);
}

export type ElementSize = { readonly width: number; readonly height: number };

/** The laid-out size of a box, whatever changed it; zero until the first layout. */
export function useElementSize(ref: RefObject<DOMElement | null>): ElementSize {
  const terminal = useContext(TerminalContext);
  const [size, setSize] = useState<ElementSize>({ width: 0, height: 0 });
  useLayoutEffect(() => {
    let last: ElementSize | undefined;
    const measure = (): void => {
      if (ref.current) fittedBoxes.add(ref.current);
      const measured = ref.current && measureElement(ref.current);
      const [width, height] = [measured?.width || 0, measured?.height || 0];
      if (width === last?.width && height === last.height) return;
      last = { width, height };
      setSize(last);
    };
    measure();
    return terminal?.layouts.subscribe(measure);
  }, [terminal, ref]);
  return size;
}

type Viewport = { readonly ref: RefObject<DOMElement | null>; readonly width: number; readonly height: number };

/** The room in a box that fills its parent. A screen reader's output has no layout, so there it is the window. */
export function useViewport(): Viewport {
  const ref = useRef<DOMElement>(null);
  const size = useElementSize(ref);
  const { columns, rows } = useWindowSize();
  return useIsScreenReaderEnabled() ? { ref, width: columns, height: rows } : { ref, ...size };
}
