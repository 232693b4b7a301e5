import { type DOMElement, useFocusManager } from 'ink';
import { type ReactElement, type ReactNode, useCallback, useLayoutEffect, useRef, useState } from 'react';
import { useKeys } from '../../terminal/input/use-keys.js';
import { Layer } from '../../terminal/paint/layer.js';
import { useElementSize } from '../../terminal/use-element-size.js';
import { ControlsContext, type ReportControl } from '../foundation/use-control.js';
import { clampTop, Scrollbar, scrollKeys } from './scrollbar.js';

/** Props of `ScrollView`. */
export type ScrollViewProps = {
  /** Empty rows between the children. Default 1. */
  readonly gap?: number;
  readonly children?: ReactNode;
};

function rowWithin(box: DOMElement, content: DOMElement | null): number {
  let row = 0;
  for (let node: DOMElement | undefined = box; node && node !== content; node = node.parentNode)
    row += node.yogaNode?.getComputedTop() ?? 0;
  return row;
}

/** A column that scrolls once it outgrows its room. With controls inside, the arrows move the focus and it follows. */
export function ScrollView({ gap = 1, children }: ScrollViewProps): ReactElement {
  const [viewport, content] = [useRef<DOMElement>(null), useRef<DOMElement>(null)];
  const [visible, total] = [useElementSize(viewport).height, useElementSize(content).height];
  const [wantedTop, setTop] = useState(0);
  const [focused, setFocused] = useState<DOMElement>();
  const [controlCount, setControlCount] = useState(0);
  const { focusNext, focusPrevious } = useFocusManager();
  const top = clampTop({ top: wantedTop, visible, total });
  const scrollBy = (rows: number): void => setTop(clampTop({ top: top + rows, visible, total }));
  const report = useCallback<ReportControl>((box) => {
    setControlCount((count) => count + 1);
    if (box) setFocused(box);
    return () => {
      setControlCount((count) => count - 1);
      setFocused((current) => (current === box ? undefined : current));
    };
  }, []);

  useLayoutEffect(() => {
    if (!focused?.yogaNode || visible === 0) return;
    const start = rowWithin(focused, content.current);
    const end = start + focused.yogaNode.getComputedHeight();
    setTop((current) => (end <= visible ? 0 : Math.min(start, Math.max(current, end - visible))));
  }, [focused, visible, total, content]);

  useKeys([
    controlCount > 1 && {
      key: ['up', 'down'],
      label: 'Move',
      rank: 2,
      run: (key) => (key === 'up' ? focusPrevious : focusNext)(),
    },
    controlCount > 1 && total > visible && { key: 'pagedown', label: 'More', run: () => scrollBy(visible - 1) },
    ...(total > visible ? scrollKeys('Scroll', Math.max(1, visible - 1), total, scrollBy) : []),
  ]);

  return (
    <Layer painting={{ onScroll: (rows) => scrollBy(rows * 3) }} flexDirection="row" flexGrow={1}>
      <Layer ref={viewport} painting={{ scrollTop: () => top }} flexGrow={1} flexBasis={0} overflow="hidden">
        <Layer ref={content} painting={{}} flexShrink={0} rowGap={gap} paddingRight={1}>
          <ControlsContext value={report}>{children}</ControlsContext>
        </Layer>
      </Layer>
      <Scrollbar top={top} visible={visible} total={total} />
    </Layer>
  );
}
