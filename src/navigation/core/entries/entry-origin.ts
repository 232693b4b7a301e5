import type { BackStack } from '../keys/back-stack.js';
import type { LeaveGuards } from '../keys/leave-guards.js';
import type { NavEntry } from './nav-entry.js';

/** Where a decorated entry came from. */
export type EntryOrigin = {
  readonly id: string;
  /** How many layers of decoration lie inside the outermost. */
  readonly layer: number;
  /** Absent if its stack is a plain array. */
  readonly stack: BackStack | undefined;
  /** The same object for all entries of one stack. */
  readonly guards: LeaveGuards;
  /** The current entries of the list that it was decorated in, whether or not a display shows them. */
  siblings(): readonly NavEntry[];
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

/** Whether a leave guard would hold back the removal of an entry. */
export function isGuarded(entry: NavEntry): boolean {
  return origins.get(entry)?.guards.isGuarded(entry.key) ?? false;
}

/** The entries of an entry's own stack, from the bottom up to itself. It is empty once the entry has been popped. */
export function stackUpTo(entry: NavEntry): readonly NavEntry[] {
  const origin = origins.get(entry);
  const stack = origin?.siblings().filter((other) => origins.get(other)?.guards === origin.guards) ?? [entry];
  return stack.slice(0, stack.findLastIndex((other) => isSameEntry(other, entry)) + 1);
}
