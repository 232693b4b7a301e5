import type { BackStack } from '../keys/back-stack.js';
import type { NavEntry } from './nav-entry.js';

/** Where a decorated entry came from. */
export type EntryOrigin = {
  readonly id: string;
  /** How many layers of decoration lie inside the outermost. */
  readonly layer: number;
  /** Absent if its stack is a plain array. */
  readonly stack: BackStack | undefined;
};

// Kept beside the entries so that it is no part of their public shape.
export const origins = new WeakMap<NavEntry, EntryOrigin>();

/** Tells an entry apart within a display, where concatenated stacks may hold equal keys. */
export function entryId(entry: NavEntry): string {
  return origins.get(entry)?.id ?? entry.contentKey;
}

export function isSameEntry(a: NavEntry | undefined, b: NavEntry | undefined): boolean {
  return a === b || (a !== undefined && b !== undefined && entryId(a) === entryId(b));
}

/** How many entries at the bottom two stacks have in common. */
export function commonDepth(before: readonly NavEntry[], after: readonly NavEntry[]): number {
  const differs = after.findIndex((entry, at) => !isSameEntry(entry, before[at]));
  return differs < 0 ? after.length : differs;
}
