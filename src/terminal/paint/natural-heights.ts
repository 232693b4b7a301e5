import type { DOMElement } from 'ink';
import { childElements, paintingOf } from './layer.js';
import { isColumn, override } from './yoga.js';

const isHeld = Symbol('kept from shrinking');
const isSqueezable = Symbol('may be shorter than its content');

type Marked = DOMElement & { [isHeld]?: boolean; [isSqueezable]?: boolean };

/** Whether the window may have made a box shorter than its content, which must then be cut at the bottom. */
export const mayBeSqueezed = (node: Marked): boolean => node[isSqueezable] === true;

/**
 * In plain Ink a tree is as tall as it needs. In a window of fixed height, every row would shrink a little, and lines
 * would vanish all through it. So this lets only those boxes shrink that are made for it: the ones that grow or clip,
 * and the ones around them. Beneath a box whose height the app has set, Ink's rules hold.
 */
export function keepNaturalHeights(stage: DOMElement): void {
  visit(stage, true);
  // A height in per cent needs the window's to be a part of.
  override(stage, { isBottomless: stage.style.height !== undefined && !hasPercentHeight(stage) });
}

function hasPercentHeight(box: DOMElement): boolean {
  return childElements(box).some(
    (child) =>
      child.style.position !== 'absolute' && (typeof child.style.height === 'string' || hasPercentHeight(child)),
  );
}

/** Gives whether the box, or something in it, can do with less room. */
function visit(box: DOMElement, isHeightOurs: boolean): boolean {
  const isStacking = isColumn(box);
  let adapts = (box.style.overflowY ?? box.style.overflow) === 'hidden' || paintingOf(box).slotOf !== undefined;
  for (const child of box.childNodes) {
    if (child.nodeName === '#text') continue;
    const { height, flexGrow = 0, display } = child.style;
    const inherits = paintingOf(child).contentOf !== undefined || (isHeightOurs && typeof height !== 'number');
    const childAdapts =
      child.nodeName === 'ink-box' &&
      (visit(child, inherits) || typeof height === 'string' || (isStacking && flexGrow > 0));
    mark(child, isHeightOurs && isStacking && !childAdapts, inherits && childAdapts);
    adapts ||= childAdapts && display !== 'none';
  }
  return adapts;
}

function mark(node: Marked, holds: boolean, squeezes: boolean): void {
  if (holds || node[isHeld]) override(node, { flexShrink: holds ? 0 : undefined });
  node[isHeld] = holds;
  node[isSqueezable] = squeezes;
}
