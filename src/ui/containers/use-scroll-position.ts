import { Box, type DOMElement, Text as InkText, measureElement, Newline, Spacer } from 'ink';
import {
  Children,
  isValidElement,
  type Key,
  type ReactNode,
  type RefObject,
  useLayoutEffect,
  useMemo,
  useReducer,
  useRef,
  useState,
} from 'react';
import { childElements } from '../../terminal/paint/layer.js';
import { cornerOf } from '../../terminal/paint/yoga.js';
import { useElementSize } from '../../terminal/size-hooks.js';
import { Text } from '../foundation/text.js';
import { clampTop, type ScrollExtent } from './scrollbar.js';

/** With more children than this, those far from the rows in sight may be left unmounted. */
const MAX_WHOLE = 200;

/** What is at the top: a row counted from a child. Its key finds it again when children come or go above it. */
type Place = 'end' | { readonly index: number; readonly key?: Key | null; readonly offset: number };

const START: Place = { index: 0, offset: 0 };

type Options = {
  readonly followsEnd: boolean;
  /** Whether any child may be left unmounted, and not only plain ones. */
  readonly isLazy: boolean;
  /** The most rows that can be in sight. It is endless where all must be printed. */
  readonly page: number;
};

/** Rows count from the first mounted child. */
export type ScrollPosition = {
  readonly viewport: RefObject<DOMElement | null>;
  readonly content: RefObject<DOMElement | null>;
  readonly mounted: readonly ReactNode[];
  /** Whether the view keeps to a child, and not to a row, when the content changes. */
  readonly keepsToChild: boolean;
  /** An estimate, if it keeps to a child. */
  readonly extent: ScrollExtent;
  /** The first row in sight, by the latest layout. */
  top(): number;
  toRow(row: number): void;
  toChild(index: number): void;
};

const keyOf = (child: ReactNode): Key | null => (isValidElement(child) ? child.key : null);
const heightOf = (box: DOMElement | null): number => (box ? measureElement(box).height : 0);

/** Components that only draw: they have no state, no effect and no focus. */
const drawsOnly = new Set<unknown>([Text, InkText, Box, Newline, Spacer]);

/** Whether a program could not tell if this were unmounted, as it is made of texts and boxes that nothing refers to. */
function isPlain(node: ReactNode): boolean {
  if (typeof node !== 'object' || node === null) return true;
  if (Array.isArray(node)) return node.every(isPlain);
  if (!isValidElement<{ ref?: unknown; children?: ReactNode }>(node)) return false;
  return drawsOnly.has(node.type) && !node.props.ref && isPlain(node.props.children);
}

/** Where a column is scrolled to, and which of its children must be mounted for that. */
export function useScrollPosition(children: ReactNode, { followsEnd, isLazy, page }: Options): ScrollPosition {
  const [viewport, content] = [useRef<DOMElement>(null), useRef<DOMElement>(null)];
  const [visible, mountedRows] = [useElementSize(viewport).height, useElementSize(content).height];
  const all = useMemo(() => Children.toArray(children), [children]);
  // Not state: a program may scroll twice before the next render.
  const place = useRef<Place>(followsEnd ? 'end' : START);
  const [, renderAgain] = useReducer((count: number) => count + 1, 0);
  // How many pages of children are mounted on each side of the top one. A page key then lands on a mounted child.
  const [reach, setReach] = useState(1);

  const isShort = all.length <= Math.max(MAX_WHOLE, page);
  const isWhole = useMemo(() => isShort || !(isLazy || all.every(isPlain)), [isShort, isLazy, all]);
  const keepsToChild = followsEnd || !isWhole;
  const wanted = (): { readonly index: number; readonly offset: number } => {
    if (place.current === 'end') return { index: all.length - 1, offset: Number.POSITIVE_INFINITY };
    const { index, key, offset } = place.current;
    const found = !key || keyOf(all[index]) === key ? -1 : all.findIndex((child) => keyOf(child) === key);
    return { index: found < 0 ? Math.min(index, all.length - 1) : found, offset };
  };
  const { index, offset } = wanted();
  const start = isWhole ? 0 : Math.max(0, index - reach * page);
  // Their number stays the same near the start, because a change of height costs a second render.
  const mounted = isWhole ? all : all.slice(start, start + 1 + 2 * reach * page);

  const rowsPerChild = (): number => heightOf(content.current) / mounted.length || 1;
  /** It is exact for a mounted child, as long as each child is one box or text. */
  const rowOf = (child: number): number => {
    const boxes = content.current ? childElements(content.current) : [];
    const box = child > start ? boxes[Math.floor(((child - start) * boxes.length) / mounted.length)] : undefined;
    return box ? cornerOf(box, content.current).y : Math.round((child - start) * rowsPerChild());
  };
  const wantedTop = (): number => (all.length > 0 ? rowOf(wanted().index) + wanted().offset : 0);
  const top = (): number => Math.max(rowOf(0), Math.min(wantedTop(), lastTop()));
  const lastTop = (): number => {
    const rowsBeyond = Math.round((all.length - start - mounted.length) * rowsPerChild());
    return Math.max(0, heightOf(content.current) + rowsBeyond - heightOf(viewport.current));
  };
  const placeAt = (row: number): Place => {
    if (row <= rowOf(0)) return START;
    if (!keepsToChild) return { index: 0, offset: row };
    let at = Math.min(all.length - 1, Math.max(0, start + Math.floor(row / rowsPerChild())));
    while (at > 0 && rowOf(at) > row) at--;
    while (at < all.length - 1 && rowOf(at + 1) <= row) at++;
    return { index: at, key: keyOf(all[at]), offset: row - rowOf(at) };
  };
  const goTo = (next: Place): void => {
    if (JSON.stringify(next) === JSON.stringify(place.current)) return;
    place.current = next;
    renderAgain();
  };

  useLayoutEffect(() => {
    if (followsEnd) goTo('end');
  }, [followsEnd]);
  useLayoutEffect(() => {
    const hasLast = start + mounted.length === all.length;
    const [above, room] = [rowOf(index), heightOf(viewport.current)];
    // Children may have no rows, so a page of them may not fill the view.
    if ((start > 0 && above < room) || (!hasLast && heightOf(content.current) - above - offset < room))
      setReach(reach * 2);
    // The end's row is known only once the last children are laid out.
    else if (place.current === 'end' && !followsEnd && hasLast) goTo(placeAt(top()));
  });

  const total = Math.round((mountedRows * all.length) / mounted.length) || 0;
  const estimate = Math.round((total * index) / all.length) + offset || 0;
  return {
    viewport,
    content,
    mounted,
    keepsToChild,
    extent: { top: clampTop({ top: estimate, visible, total }), visible, total },
    top,
    toRow: (row) => {
      const isEnd = followsEnd ? Math.max(row, rowOf(0)) >= lastTop() : row === Number.POSITIVE_INFINITY;
      goTo(isEnd ? 'end' : placeAt(Math.min(row, lastTop())));
    },
    toChild: (child) => goTo({ index: child, key: keyOf(all[child]), offset: 0 }),
  };
}
