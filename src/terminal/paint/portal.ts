import type { DOMElement } from 'ink';
import { CursorAnchor } from './cursor.js';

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
