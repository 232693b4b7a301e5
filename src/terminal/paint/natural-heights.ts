import type { DOMElement } from 'ink';
import { paintingOf } from './layer.js';

const isHeld = Symbol('kept from shrinking');
const isSqueezable = Symbol('may be shorter than its content');

type Marked = DOMElement & { [isHeld]?: boolean; [isSqueezable]?: boolean };

export const isColumn = ({ style }: DOMElement): boolean => style.flexDirection?.startsWith('column') ?? false;

/** Whether the window may have made a box shorter than its content, which must then be cut at the bottom. */
export const mayBeSqueezed = (node: Marked): boolean => node[isSqueezable] === true;

/**
 * In plain Ink a tree is as tall as it needs. In a window of fixed height, every row would shrink a little, and lines
 * would vanish all through it. So this lets only those boxes shrink that are made for it: the ones that grow or clip,
 * and the ones around them. Beneath a box whose height the app has set, Ink's rules hold.
 */
export function keepNaturalHeights(stage: DOMElement): void {
  visit(stage, true);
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
  const own = node.style.flexShrink ?? 1;
  // Set at each layout, as Ink may have applied the style again.
  if (own !== 0 && (holds || node[isHeld])) node.yogaNode?.setFlexShrink(holds ? 0 : own);
  node[isHeld] = holds;
  node[isSqueezable] = squeezes;
}
