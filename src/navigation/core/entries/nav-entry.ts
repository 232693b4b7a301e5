import type { ReactNode } from 'react';
import type { NavKey } from '../keys/nav-key.js';
import type { Metadata } from './metadata.js';

/** A key with its content. */
export type NavEntry = {
  readonly key: NavKey;
  /** Entries of one stack that share a content key share their state. */
  readonly contentKey: string;
  readonly metadata: Metadata;
  /** Called as the body of a component, so it may use hooks. Scenes do not call it: they draw an `EntrySlot`. */
  render(): ReactNode;
};

/** Wraps the content of every entry, and hears when an entry is gone for good. */
export type EntryDecorator = {
  /** Returns `content`, wrapped. It is not a component: put hooks in the components that it returns. */
  decorate?(content: ReactNode, entry: NavEntry): ReactNode;
  /**
   * Called once no key with this content key is on the stack and its content has unmounted. It does not wait for other
   * entries that are still sliding out, because the same key may be pushed again at once.
   */
  onPop?(contentKey: string): void;
  /**
   * Called when it starts to serve a stack. It returns the content keys for which it holds state from earlier,
   * so that those which are not on the stack get their `onPop`.
   */
  heldKeys?(): Iterable<string>;
};
