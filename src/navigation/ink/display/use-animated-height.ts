import { type DOMElement, measureElement } from 'ink';
import { useLayoutEffect, useState } from 'react';
import type { Frame } from '../../core/transitions/arrange.js';
import { type Motion, progressOf } from '../../core/transitions/display-state.js';

type AnimatedHeight = {
  /** The display's height during a transition. */
  readonly height: number | undefined;
  /** The box of each scene at its natural height, by frame id. */
  readonly measured: Map<string, DOMElement> | undefined;
};

/** Moves a display's height from that of the outgoing scene to that of the incoming one. */
export function useAnimatedHeight(
  isEnabled: boolean,
  frames: readonly Frame[],
  motion: Motion | undefined,
): AnimatedHeight {
  const [measured] = useState(() => new Map<string, DOMElement>());
  const [heights, setHeights] = useState<{ readonly from: number; readonly to: number }>();
  useLayoutEffect(() => {
    if (!isEnabled) return;
    const [from, to] = (['from', 'to'] as const).map((role) => {
      const box = measured.get(frames.find((frame) => frame.role === role)?.id ?? '');
      return box && measureElement(box).height;
    });
    if (from !== heights?.from || to !== heights?.to)
      setHeights(from === undefined || to === undefined ? undefined : { from, to });
  });
  if (!isEnabled) return { height: undefined, measured: undefined };
  return {
    measured,
    height: motion && heights && Math.round(heights.from + (heights.to - heights.from) * progressOf(motion)),
  };
}
