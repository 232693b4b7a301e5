import { type DOMElement, useIsScreenReaderEnabled } from 'ink';
import { type RefObject, useRef } from 'react';
import { useElementSize } from '../../terminal/use-element-size.js';
import { useWindowSize } from '../../terminal/use-window-size.js';

type Viewport = { readonly ref: RefObject<DOMElement | null>; readonly width: number; readonly height: number };

/** The room in a box that fills its parent. A screen reader's output has no layout, so there it is the window. */
export function useViewport(): Viewport {
  const ref = useRef<DOMElement>(null);
  const size = useElementSize(ref);
  const { columns, rows } = useWindowSize();
  return useIsScreenReaderEnabled() ? { ref, width: columns, height: rows } : { ref, ...size };
}
