import type { DOMElement } from 'ink';
import { type Color, DEFAULT_COLOR, parseColor } from '../cells/color.js';
import { type Area, Grid, intersect } from '../cells/grid.js';
import { applyOpacity, applyScrim } from './blend.js';
import { contains, type Point, takeCaret } from './cursor.js';
import { childElements, type Painting, paintingOf } from './layer.js';
import { mayBeSqueezed } from './natural-heights.js';
import { insideBorder, paintBorder, paintOutline } from './paint-border.js';
import { findTravellers } from './shared-elements.js';
import { textLines } from './text-lines.js';
import { isColumn, isShown } from './yoga.js';

/** A part of the picture that responds to the mouse. */
export type MouseTarget = { readonly box: Area; readonly visible: Area; readonly painting: Painting };

/** A drawn frame. Later mouse targets lie on top of earlier ones. */
export type Picture = {
  readonly grid: Grid;
  readonly targets: readonly MouseTarget[];
  readonly cursor: Point | undefined;
};

type Brush = {
  readonly grid: Grid;
  /** Gathers what the user can reach. There is none inside an inert box. */
  readonly reach: { readonly targets: MouseTarget[]; cursor: Point | undefined } | undefined;
  readonly clip: Area;
  /** Where the clip ends for a box that is placed absolutely, which may hang out of a squeezed one. */
  readonly hardBottom: number;
  /** Whether the parent is a squeezed row, which squeezes its children too. */
  readonly isInSqueezedRow: boolean;
  readonly background: Color;
  readonly contentColor: Color;
  readonly skipped: ReadonlySet<DOMElement>;
  readonly isSettled: boolean;
};

export type PaintOptions = {
  /** Draws what will be there once every transition is over. */
  readonly isSettled?: boolean;
  /** The width of the picture, if it may be more than the root's. */
  readonly columns?: number;
};

function backgroundAround({ parentNode: box }: DOMElement): Color {
  if (!box) return DEFAULT_COLOR;
  return box.style.backgroundColor ? parseColor(box.style.backgroundColor) : backgroundAround(box);
}

function atRest(painting: Painting): Painting {
  const rest = { x: 0, y: 0, opacity: 1, outlined: false, sharedProgress: undefined };
  return { ...painting, ...rest, scrim: painting.scrim === undefined ? 0 : 1 };
}

/**
 * Draws a laid-out Ink tree into cells. Ink's own painter cannot fade or shift a subtree, lets an inner clip
 * override an outer one, and shifts a row when a wide character is cut.
 */
export function paint(root: DOMElement, { isSettled = false, columns = 0 }: PaintOptions = {}): Picture {
  const { width = 0, height = 0 } = root.yogaNode?.getComputedLayout() ?? {};
  const grid = new Grid(Math.max(columns, width || 0), height || 0);
  const reach: Brush['reach'] = { targets: [], cursor: undefined };
  const bounds = { clip: grid.area, hardBottom: grid.height, isInSqueezedRow: false };
  const colors = { background: backgroundAround(root), contentColor: DEFAULT_COLOR };
  if (colors.background !== DEFAULT_COLOR) grid.fill({ ...grid.area, right: width }, colors.background);
  paintNode(root, 0, 0, { grid, reach, ...bounds, ...colors, skipped: new Set(), isSettled }, 'at');
  grid.mendWideCharacters();
  return { grid, ...reach };
}

/** `placement` says whether x and y are the node's own corner, its parent's, or its parent's for y alone. */
function paintNode(node: DOMElement, x: number, y: number, brush: Brush, placement: 'at' | 'within' | 'stacked'): void {
  if (!node.yogaNode || !isShown(node) || brush.skipped.has(node)) return;
  // `Static` items are printed above the frame, from a picture of their own.
  if (node.internal_static && placement !== 'at') return;
  const layout = node.yogaNode.getComputedLayout();
  const own = paintingOf(node);
  if (brush.isSettled && own.transit === 'leaving') return;
  const painting = brush.isSettled && own.transit ? atRest(own) : own;
  const left = x + (placement === 'within' ? layout.left : 0) + Math.round((painting.x ?? 0) * layout.width);
  const top = y + (placement === 'at' ? 0 : layout.top) + Math.round((painting.y ?? 0) * layout.height);

  if (node.nodeName === 'ink-text') {
    if (top >= brush.clip.bottom) return;
    for (const [row, glyphs] of textLines(node, layout.width).entries()) {
      brush.grid.write(left, top + row, glyphs, brush.clip, brush.contentColor);
    }
    return;
  }

  const box = { left, top, right: left + layout.width, bottom: top + layout.height };
  const { opacity = 1, scrim = 0 } = painting;
  if (scrim > 0) applyScrim(brush.grid, intersect(box, brush.clip), scrim);
  if (opacity <= 0) return;
  const under = opacity < 1 ? new Grid(brush.grid.width, brush.grid.height, brush.grid) : undefined;
  paintBox(node, box, painting, brush);
  if (painting.outlined && painting.outline) paintOutline(brush.grid, box, brush.clip, painting.outline);
  if (under) applyOpacity(brush.grid, under, brush.clip, opacity);
}

/** Ink 8's way to scroll a box. */
function contentOffset(style: DOMElement['style'], axis: 'X' | 'Y'): number {
  const offset: unknown = Reflect.get(style, `contentOffset${axis}`);
  return typeof offset === 'number' && Number.isFinite(offset) ? Math.trunc(offset) : 0;
}

function paintBox(node: DOMElement, box: Area, painting: Painting, outer: Brush): void {
  const { grid } = outer;
  const { style } = node;
  const clip = style.position === 'absolute' ? { ...outer.clip, bottom: outer.hardBottom } : outer.clip;
  const inside = insideBorder(style, box);
  const background = style.backgroundColor ? parseColor(style.backgroundColor) : outer.background;
  const contentColor = painting.contentColor ? parseColor(painting.contentColor) : outer.contentColor;
  const reach = painting.inert ? undefined : outer.reach;

  if (painting.opaque) grid.fill(intersect(box, clip), background);
  else if (style.backgroundColor) grid.fill(intersect(inside, clip), background);
  paintBorder(grid, style, box, clip, contentColor);
  if (painting.onClick || painting.onScroll) reach?.targets.push({ box, visible: intersect(box, clip), painting });

  const clipped = intersect(inside, clip);
  const across = (style.overflowX ?? style.overflow) === 'hidden' ? clipped : clip;
  const down = (style.overflowY ?? style.overflow) === 'hidden' ? clipped : clip;
  const isSqueezed = mayBeSqueezed(node) || (outer.isInSqueezedRow && typeof style.height !== 'number');
  const innerClip = {
    left: across.left,
    right: across.right,
    top: down.top,
    bottom: (isSqueezed ? clipped : down).bottom,
  };
  const hardBottom = down === clipped ? clipped.bottom : outer.hardBottom;

  const travellers = painting.sharedProgress === undefined ? [] : findTravellers(node, painting.sharedProgress);
  const skipped =
    travellers.length > 0
      ? new Set([...outer.skipped, ...travellers.flatMap((one) => [one.node, one.twin])])
      : outer.skipped;
  const isInSqueezedRow = isSqueezed && !isColumn(node);
  const brush = { ...outer, reach, clip: innerClip, hardBottom, isInSqueezedRow, background, contentColor, skipped };
  const contentLeft = box.left - contentOffset(style, 'X');
  const contentTop = box.top - contentOffset(style, 'Y') - (painting.scrollTop?.() ?? 0);
  const wanted = painting.cursorAnchor?.position;
  if (reach && wanted) {
    const cursor = { x: box.left + wanted.x, y: box.top + wanted.y };
    if (contains({ ...clip, bottom: hardBottom }, cursor)) reach.cursor = cursor;
  }
  for (const child of childElements(node)) {
    paintNode(child, contentLeft, contentTop, brush, painting.stacked ? 'stacked' : 'within');
  }
  if (reach && painting.hasCaret) reach.cursor = takeCaret(grid, clipped) ?? reach.cursor;
  for (const { node: traveller, x, y } of travellers) {
    const { width = 0, height = 0 } = traveller.yogaNode?.getComputedLayout() ?? {};
    const [left, top] = [box.left + x, box.top + y];
    grid.fill(intersect({ left, top, right: left + width, bottom: top + height }, innerClip), background);
    paintNode(traveller, left, top, { ...brush, skipped: outer.skipped }, 'at');
  }
}
