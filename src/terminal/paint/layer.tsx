import type { BoxProps, DOMElement } from 'ink';
import { createElement, type ReactElement, type ReactNode, type Ref } from 'react';
import type { CursorAnchor } from './cursor.js';
import type { Portal } from './portal.js';

/** How a box is moved and faded when it is drawn. Layout does not change. */
export type Appearance = {
  /** A shift to the right, as a fraction of the box's width. */
  readonly x?: number;
  /** A shift downwards, as a fraction of the box's height. */
  readonly y?: number;
  /** From 0 to 1. It applies to the background as well as the text. */
  readonly opacity?: number;
  /** Draws a line down each side, just outside the box, which sets it off from what it slides over. */
  readonly outlined?: boolean;
};

/** What the painter does with a box beyond Ink's own styles. */
export type Painting = Appearance & {
  /** Clears every cell of the box first, so that nothing shows through. */
  readonly opaque?: boolean;
  /** What `outlined` draws with. */
  readonly outline?: { readonly text: string; readonly color: string | undefined };
  /** Darkens whatever is already drawn beneath the box, from 0 to 1. */
  readonly scrim?: number;
  /** The colour of any text inside that sets none. */
  readonly contentColor?: string | undefined;
  /** Draws every child at the box's left edge, later ones on top. */
  readonly stacked?: boolean;
  /** Gives the rows by which the children are scrolled up, once they are laid out. */
  readonly scrollTop?: () => number;
  /** Names an element that moves between the two sides of a transition. */
  readonly sharedId?: string | undefined;
  /** Marks a child of a stacked box as one side of a transition. */
  readonly side?: 'from' | 'to' | undefined;
  /** On a stacked box: how far its shared elements have travelled. */
  readonly sharedProgress?: number | undefined;
  /** Nothing inside responds to the mouse, or gets the cursor. */
  readonly inert?: boolean;
  /** Called with the position inside the box. */
  readonly onClick?: ((x: number, y: number) => void) | undefined;
  readonly onScroll?: ((rows: number) => void) | undefined;
  /** The first inverse cell inside is a caret, and gets the terminal's cursor. */
  readonly hasCaret?: boolean;
  /** Positions given to `useCursor` inside count from this box's corner. */
  readonly cursorAnchor?: CursorAnchor;
  /** In the settled picture, a box that is `leaving` is not drawn, and one that is `staying` is not shifted or faded. */
  readonly transit?: 'leaving' | 'staying' | undefined;
  /** The box's height until its transition is over. */
  readonly passingHeight?: number | undefined;
  /** Marks a growing column that only wraps its content. An `outermost` one is laid out as that content would be. */
  readonly standsIn?: 'outermost' | 'inner' | undefined;
  /** Marks the frame of a dialog or a sheet, which is kept in sight. */
  readonly isOverlay?: boolean;
  /** Marks a box that scrolls, and so gives up rows to keep Ink's frame within the window. */
  readonly fitsWindow?: boolean;
  readonly slotOf?: Portal | undefined;
  readonly contentOf?: Portal;
};

type LayerProps = Omit<BoxProps, `aria-${string}`> & {
  readonly painting: Painting;
  readonly ref?: Ref<DOMElement> | undefined;
  readonly children?: ReactNode;
};

/** A column box that carries instructions for the painter. */
export function Layer({ painting, ref, children, ...style }: LayerProps): ReactElement {
  // Ink's `Box` forwards no custom attribute, so this makes its host element directly.
  return createElement(
    'ink-box',
    { ref, painting, style: { flexDirection: 'column', flexShrink: 1, ...style } },
    children,
  );
}

const plain: Painting = {};

export function paintingOf(node: DOMElement): Painting {
  return (node.attributes as { readonly painting?: Painting }).painting ?? plain;
}

export function childElements(node: DOMElement): DOMElement[] {
  return node.childNodes.filter((child): child is DOMElement => child.nodeName !== '#text');
}

export function rootOf(node: DOMElement): DOMElement {
  return node.parentNode ? rootOf(node.parentNode) : node;
}
