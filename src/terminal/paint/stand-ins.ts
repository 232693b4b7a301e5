import { type DOMElement, measureElement } from 'ink';
import type { WindowSize } from '../terminal.js';
import { childElements, paintingOf } from './layer.js';
import { isColumn, isShown, type Overrides, override, styleOf } from './yoga.js';

/** Boxes that take their width from their room, and have none of their own. */
export const fittedBoxes: WeakSet<DOMElement> = new WeakSet();

/** Yoga rounds the place of a text down, and that of a box to the nearest cell. */
const ROUND_DOWN = 0.49;

/** A box that shrinks this readily gives up all the rows that are missing, and its neighbours give up none. */
const SHRINKS_FIRST = 1e6;

/** The boxes of ours around a screen, from the outermost to the innermost, and the screen's own top elements. */
type Chain = { readonly boxes: readonly DOMElement[]; readonly items: readonly DOMElement[] };

type Plan = Map<DOMElement, Overrides>;

const inFlow = (box: DOMElement): DOMElement[] =>
  childElements(box).filter((child) => child.style.position !== 'absolute' && isShown(child));

function chainFrom(box: DOMElement): Chain {
  const items = inFlow(box).filter((child) => !paintingOf(child).isOverlay);
  const [only] = items;
  if (!only || items.length > 1 || !paintingOf(only).standsIn) return { boxes: [box], items };
  const inner = chainFrom(only);
  return { ...inner, boxes: [box, ...inner.boxes] };
}

function needsWidth(box: DOMElement): boolean {
  if (box.nodeName === 'ink-text' || typeof box.style.width === 'number') return false;
  const onlyFills = box.style.flexBasis === 0 || fittedBoxes.has(box);
  return onlyFills || paintingOf(box).slotOf !== undefined || inFlow(box).some(needsWidth);
}

/** Whether a box has its height from the window: it is as tall, or it grows or stretches in a box that has. */
function isWindowTall(box: DOMElement, rows: number): boolean {
  const { height, minHeight, flexGrow = 0 } = styleOf(box);
  // Ink's `render` needs a spare row.
  if ([height, minHeight].some((set) => typeof set === 'number' && set >= rows - 1)) return true;
  const parent = box.parentNode;
  if (!parent || typeof height === 'number') return false;
  return (height !== undefined || flexGrow > 0 || !isColumn(parent)) && isWindowTall(parent, rows);
}

/**
 * Between a screen and the app's box around its display stand several boxes of ours. This makes the outermost take part
 * in the layout as the screen would, and the innermost place the screen as the app's box would.
 */
export class StandIns {
  #plan: Plan = new Map();
  /** The sizes that hold only until the transitions are over. */
  #passing: Plan = new Map();

  /** Runs before a layout, and tells whether anything is in transit. */
  arrange(top: DOMElement, window: WindowSize): boolean {
    const before = this.#plan;
    [this.#plan, this.#passing] = [new Map(), new Map()];
    let isInTransit = false;
    const visit = (box: DOMElement): void => {
      const { standsIn, transit, passingHeight } = paintingOf(box);
      isInTransit ||= transit !== undefined;
      if (passingHeight !== undefined) this.#passing.set(box, { height: passingHeight });
      if (standsIn === 'outermost' && box.parentNode && !this.#plan.has(box))
        this.#standIn(box, box.parentNode, window);
      if (before.has(box) || this.#plan.has(box)) override(box, { ...undone(before.get(box)), ...this.#plan.get(box) });
      for (const child of box.childNodes) if (child.nodeName !== '#text' && child.nodeName !== 'ink-text') visit(child);
    };
    visit(top);
    return isInTransit;
  }

  /** Lays out with the room that the transitions need. Any later layout is that of the settled screens. */
  inTransit(layOut: () => void): void {
    for (const [box, sizes] of this.#passing) override(box, sizes);
    layOut();
    for (const [box, sizes] of this.#passing) override(box, undone(sizes));
  }

  #set(box: DOMElement | undefined, overrides: Overrides): void {
    if (box) this.#plan.set(box, { ...this.#plan.get(box), ...overrides });
  }

  #standIn(outermost: DOMElement, parent: DOMElement, window: WindowSize): void {
    const chain = chainFrom(outermost);
    const { boxes, items } = chain;
    const [inColumn, isAlone] = [isColumn(parent), inFlow(parent).length === 1];
    const { justifyContent = 'flex-start' } = styleOf(parent);
    const fillsWindow = inColumn && justifyContent === 'flex-start' && isWindowTall(parent, window.rows);
    const hasOverlay = boxes.some((box) => inFlow(box).some((child) => paintingOf(child).isOverlay));
    const [first] = items;

    this.#place(chain, parent);
    this.#set(outermost, { alignSelf: 'stretch' });
    if (fillsWindow) this.#set(outermost, { flexBasis: 0 });
    else if (!isAlone && !inColumn && items.some(needsWidth)) this.#set(outermost, { flexBasis: 0 });
    else if (!isAlone && !inColumn && hasOverlay) this.#set(outermost, { flexBasis: sizeOf(outermost).width });
    else if (!isAlone) {
      this.#set(outermost, { flexGrow: items.reduce((sum, { style }) => sum + (style.flexGrow ?? 0), 0) });
      const side = inColumn ? 'height' : 'width';
      if (first && items.length === 1 && typeof first.style[side] === 'string') {
        // A size in per cent is a part of the parent's, and the margins come on top of it.
        this.#set(outermost, { [side]: first.style[side], ...marginsOf(first.style) });
        this.#set(first, { [side]: '100%', ...marginsOf({ margin: 0 }) });
      }
      if (inColumn) this.#set(outermost, { flexShrink: SHRINKS_FIRST });
      else if (items.length === 1) this.#set(outermost, { flexShrink: first?.style.flexShrink });
      if (first?.nodeName === 'ink-text') {
        this.#set(outermost, { nudge: -ROUND_DOWN });
        this.#set(boxes[1], { nudge: ROUND_DOWN });
      }
    }

    for (const box of boxes) {
      const leaving = childElements(box).filter((child) => paintingOf(child).transit === 'leaving');
      for (const frame of leaving) if (paintingOf(frame).standsIn) this.#place(chainFrom(frame), parent);
      if (leaving.length === 0 || fillsWindow) continue;
      const { width, height } = sizeOf(box);
      this.#passing.set(box, { minWidth: Math.min(width, window.columns), minHeight: height });
    }
  }

  #place({ boxes, items }: Chain, parent: DOMElement): void {
    const { alignItems, justifyContent, rowGap, gap } = styleOf(parent);
    const fillsWidth = items.some(needsWidth);
    for (const box of boxes) this.#set(box, {});
    if (isColumn(parent))
      this.#set(boxes.at(-1), {
        alignItems: fillsWidth ? undefined : alignItems,
        justifyContent,
        rowGap: rowGap ?? gap,
      });
    // The parts of a screen that has several stay one above the other.
    else if (items.length === 1 && !fillsWidth)
      this.#set(boxes.at(-1), { flexDirection: 'row', alignItems, justifyContent });
  }
}

function marginsOf({ margin, marginX = margin, marginY = margin, ...sides }: DOMElement['style']): Overrides {
  const { marginLeft = marginX, marginRight = marginX, marginTop = marginY, marginBottom = marginY } = sides;
  return { marginLeft, marginRight, marginTop, marginBottom };
}

function sizeOf(box: DOMElement): { width: number; height: number } {
  const { width, height } = measureElement(box);
  // They are NaN before the first layout.
  return { width: width || 0, height: height || 0 };
}

const undone = (overrides: Overrides = {}): Overrides =>
  Object.fromEntries(Object.keys(overrides).map((name) => [name, undefined]));
