import type { DOMElement } from 'ink';
import { childElements, paintingOf } from './layer.js';

type Placed = { readonly node: DOMElement; readonly x: number; readonly y: number };

/** An element that both sides of a transition hold, at its place on the way from one to the other. */
export type Traveller = Placed & { readonly twin: DOMElement };

/** Finds the shared elements of a stacked box. Positions are relative to it, before either side is shifted. */
export function findTravellers(stack: DOMElement, progress: number): Traveller[] {
  const [starts, ends] = (['from', 'to'] as const).map((side) => {
    const found = new Map<string, Placed>();
    const frame = childElements(stack).find((child) => paintingOf(child).side === side);
    if (frame) collect(frame, 0, frame.yogaNode?.getComputedTop() ?? 0, found);
    return found;
  });
  return [...(ends ?? [])].flatMap(([id, end]) => {
    const start = starts?.get(id);
    if (!start) return [];
    const showsEnd = progress >= 0.5 || start.node.childNodes.length === 0;
    const between = (axis: 'x' | 'y'): number => Math.round(start[axis] + (end[axis] - start[axis]) * progress);
    return {
      node: (showsEnd ? end : start).node,
      twin: (showsEnd ? start : end).node,
      x: between('x'),
      y: between('y'),
    };
  });
}

function collect(parent: DOMElement, left: number, top: number, found: Map<string, Placed>): void {
  const { stacked, scrollTop } = paintingOf(parent);
  const scrolled = scrollTop?.() ?? 0;
  for (const node of childElements(parent)) {
    if (node.nodeName !== 'ink-box' || !node.yogaNode || node.style.display === 'none') continue;
    const x = left + (stacked ? 0 : node.yogaNode.getComputedLeft());
    const y = top + node.yogaNode.getComputedTop() - scrolled;
    const { sharedId } = paintingOf(node);
    if (sharedId !== undefined) found.set(sharedId, { node, x, y });
    collect(node, x, y, found);
  }
}
