import type { BoxProps, DOMElement } from 'ink';
import { type ReactElement, type ReactNode, useInsertionEffect } from 'react';
import { CursorAnchor, CursorAnchorContext } from './cursor.js';
import { childElements, Layer, paintingOf } from './layer.js';

/**
 * React remounts a component whose parent changes. A portal keeps its content at one place in the React tree,
 * and moves only the content's layout node into whichever slot shows it.
 */
export class Portal {
  readonly cursorAnchor = new CursorAnchor();
  #content: DOMElement | undefined;
  #home: DOMElement | undefined;

  /** Moves the content into a slot, or home without one. */
  place(content: DOMElement, slot: DOMElement | undefined): void {
    if (content !== this.#content) {
      this.#content = content;
      this.#home = content.parentNode;
    }
    move(content, slot ?? this.#home);
  }

  /** Must run before React deletes the slot or the home, as Ink frees every layout node beneath a deleted one. */
  sendHome(): void {
    if (this.#content) move(this.#content, this.#home);
    this.#content = undefined;
  }
}

function move(node: DOMElement, parent: DOMElement | undefined): void {
  if (!parent || !node.yogaNode || node.parentNode === parent) return;
  node.parentNode?.yogaNode?.removeChild(node.yogaNode);
  node.parentNode?.childNodes.splice(node.parentNode.childNodes.indexOf(node), 1);
  parent.yogaNode?.insertChild(node.yogaNode, parent.yogaNode.getChildCount());
  parent.childNodes.push(node);
  node.parentNode = parent;
}

/** Puts every portal's content in its slot. It runs after React's changes and before layout. */
export function placePortals(root: DOMElement): void {
  const contents = new Map<Portal, DOMElement>();
  const slots = new Map<Portal, DOMElement>();
  const visit = (node: DOMElement): void => {
    if (node.nodeName === 'ink-text') return;
    const { contentOf, slotOf } = paintingOf(node);
    if (contentOf) contents.set(contentOf, node);
    if (slotOf) slots.set(slotOf, node);
    childElements(node).forEach(visit);
  };
  visit(root);
  for (const [portal, content] of contents) portal.place(content, slots.get(portal));
}

export function PortalContent({
  portal,
  children,
}: {
  readonly portal: Portal;
  readonly children: ReactNode;
}): ReactElement {
  useInsertionEffect(() => () => portal.sendHome(), [portal]);
  return (
    <Layer painting={{}} display="none">
      <Layer painting={{ contentOf: portal, cursorAnchor: portal.cursorAnchor }} flexGrow={1}>
        <CursorAnchorContext value={portal.cursorAnchor}>{children}</CursorAnchorContext>
      </Layer>
    </Layer>
  );
}

type SlotProps = BoxProps & { readonly portal: Portal | undefined; readonly sharedId: string };

export function PortalSlot({ portal, sharedId, ...style }: SlotProps): ReactElement {
  useInsertionEffect(() => () => portal?.sendHome(), [portal]);
  return <Layer painting={{ slotOf: portal, sharedId }} flexGrow={1} {...style} />;
}
