import type { BoxProps, DOMElement } from 'ink';
import { type ReactElement, type ReactNode, useInsertionEffect } from 'react';
import { CursorAnchorContext } from './cursor.js';
import { childElements, Layer, paintingOf } from './layer.js';
import type { Portal } from './portal.js';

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
    <Layer painting={{}} display="none" flexShrink={0}>
      <Layer painting={{ contentOf: portal, cursorAnchor: portal.cursorAnchor, standsIn: 'inner' }} flexGrow={1}>
        <CursorAnchorContext value={portal.cursorAnchor}>{children}</CursorAnchorContext>
      </Layer>
    </Layer>
  );
}

type SlotProps = BoxProps & { readonly portal: Portal | undefined; readonly sharedId: string };

export function PortalSlot({ portal, sharedId, ...style }: SlotProps): ReactElement {
  useInsertionEffect(() => () => portal?.sendHome(), [portal]);
  const standsIn = Object.keys(style).length === 0 ? 'inner' : undefined;
  return <Layer painting={{ slotOf: portal, sharedId, standsIn }} flexGrow={1} {...style} />;
}
