import type { DOMElement } from 'ink';
import { type RefObject, useContext, useLayoutEffect, useState } from 'react';
import { TerminalContext } from './terminal-context.js';

export type ElementSize = { readonly width: number; readonly height: number };

/** The laid-out size of a box, whatever changed it; zero until the first layout. */
export function useElementSize(ref: RefObject<DOMElement | null>): ElementSize {
  const terminal = useContext(TerminalContext);
  const [size, setSize] = useState<ElementSize>({ width: 0, height: 0 });
  useLayoutEffect(() => {
    let last: ElementSize | undefined;
    const measure = (): void => {
      const width = ref.current?.yogaNode?.getComputedWidth() || 0;
      const height = ref.current?.yogaNode?.getComputedHeight() || 0;
      if (width === last?.width && height === last.height) return;
      last = { width, height };
      setSize(last);
    };
    measure();
    return terminal?.layouts.subscribe(measure);
  }, [terminal, ref]);
  return size;
}
