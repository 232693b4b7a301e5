import { type DOMElement, measureElement } from 'ink';
import { type RefObject, useContext, useLayoutEffect, useState } from 'react';
import { fittedBoxes } from './paint/stand-ins.js';
import { TerminalContext } from './terminal-context.js';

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
