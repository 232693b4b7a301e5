import { type DOMElement, measureElement, useFocusManager, useIsScreenReaderEnabled } from 'ink';
import {
  type ReactElement,
  type ReactNode,
  type Ref,
  useCallback,
  useContext,
  useImperativeHandle,
  useLayoutEffect,
  useState,
} from 'react';
import { useLatest } from '../../terminal/across-renders.js';
import { useKeys } from '../../terminal/input/use-keys.js';
import { Layer } from '../../terminal/paint/layer.js';
import { cornerOf } from '../../terminal/paint/yoga.js';
import { useWindowSize } from '../../terminal/size-hooks.js';
import { TerminalContext } from '../../terminal/terminal-hooks.js';
import { ControlsContext, type ReportControl } from '../foundation/use-control.js';
import { Scrollbar, scrollKeys } from './scrollbar.js';
import { useScrollPosition } from './use-scroll-position.js';

/** What the `ref` of a `ScrollView` gets. */
export type ScrollViewHandle = {
  /** Scrolls to either end, or so that the child with this index is at the top. */
  scrollTo(place: 'start' | 'end' | number): void;
  /** Scrolls down by some rows, or up if they are negative. */
  scrollBy(rows: number): void;
};

/** Props of `ScrollView`. */
export type ScrollViewProps = {
  /** Empty rows between the children. Default 1. */
  readonly gap?: number;
  /** In rows. By default it takes the room that it has, within the window. */
  readonly height?: number | undefined;
  /** Keeps the last row in sight as children are added, except while it is scrolled away from the end. */
  readonly followEnd?: boolean;
  /** Lets it leave far children unmounted even if they are components, which then lose their state and the focus. */
  readonly lazy?: boolean;
  readonly ref?: Ref<ScrollViewHandle> | undefined;
  readonly children?: ReactNode;
};

const ENDLESS = Number.POSITIVE_INFINITY;

/** A column that scrolls once it outgrows its room. With controls inside, the arrows move the focus and it follows. */
export function ScrollView({
  gap = 1,
  height,
  followEnd = false,
  lazy = false,
  ref,
  children,
}: ScrollViewProps): ReactElement {
  const { rows } = useWindowSize();
  const hasWindow = useContext(TerminalContext)?.hasWindow ?? false;
  const page = useIsScreenReaderEnabled() || !hasWindow ? ENDLESS : Math.max(rows, height ?? 0);
  const position = useScrollPosition(children, { followsEnd: followEnd, isLazy: lazy, page });
  const latest = useLatest(position);
  const { visible, total } = position.extent;
  const [focused, setFocused] = useState<DOMElement>();
  const [controlCount, setControlCount] = useState(0);
  const { focusNext, focusPrevious } = useFocusManager();
  const scrollBy = useCallback((by: number): void => latest.current.toRow(latest.current.top() + by), [latest]);
  const report = useCallback<ReportControl>((box) => {
    setControlCount((count) => count + 1);
    if (box) setFocused(box);
    return () => {
      setControlCount((count) => count - 1);
      setFocused((current) => (current === box ? undefined : current));
    };
  }, []);

  useImperativeHandle(
    ref,
    () => ({
      scrollBy: (by) => scrollBy(Math.trunc(by) || 0),
      scrollTo(place): void {
        if (typeof place === 'number') latest.current.toChild(Math.max(0, Math.trunc(place) || 0));
        else scrollBy(place === 'end' ? ENDLESS : -ENDLESS);
      },
    }),
    [latest, scrollBy],
  );

  // A log that grows must not jump back to a control in it.
  const growth = position.keepsToChild ? 0 : total;
  useLayoutEffect(() => {
    if (!focused?.parentNode || visible === 0) return;
    const start = cornerOf(focused, position.content.current).y;
    const end = start + measureElement(focused).height;
    position.toRow(end <= visible ? 0 : Math.min(start, Math.max(position.top(), end - visible)));
  }, [focused, visible, growth]);

  useKeys([
    controlCount > 1 && {
      key: ['up', 'down'],
      label: 'Move',
      rank: 2,
      run: (key) => (key === 'up' ? focusPrevious : focusNext)(),
    },
    controlCount > 1 && total > visible && { key: 'pagedown', label: 'More', run: () => scrollBy(visible - 1) },
    ...(total > visible ? scrollKeys('Scroll', Math.max(1, visible - 1), ENDLESS, scrollBy) : []),
  ]);

  return (
    <Layer
      painting={{ onScroll: (notches) => scrollBy(notches * 3), fitsWindow: height === undefined }}
      flexDirection="row"
      {...(height === undefined ? { flexGrow: 1 } : { height })}
    >
      <Layer
        ref={position.viewport}
        painting={{ scrollTop: position.top }}
        flexGrow={1}
        flexBasis={0}
        overflow="hidden"
      >
        <Layer ref={position.content} painting={{}} flexShrink={0} rowGap={gap} paddingRight={1}>
          <ControlsContext value={report}>{position.mounted}</ControlsContext>
        </Layer>
      </Layer>
      <Scrollbar {...position.extent} />
    </Layer>
  );
}
