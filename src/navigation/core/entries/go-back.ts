import { backFromRoot } from '../keys/back-stack.js';
import { isGuarded, origins } from './entry-origin.js';
import type { NavEntry } from './nav-entry.js';

/** Whether a display without an `onBack` has a way back from these entries. */
export function canPop(entries: readonly NavEntry[]): boolean {
  const top = entries.at(-1);
  const stack = top && origins.get(top)?.stack;
  return !stack || stack.keys.length > 1 || backFromRoot.has(stack);
}

/** Goes back over the top `count` entries of a display, one at a time, and stops at the first that has a leave guard. */
export function goBackBy(count: number, entries: readonly NavEntry[], getOnBack: () => (() => void) | undefined): void {
  for (const entry of entries.slice(entries.length - count).reverse()) {
    const origin = origins.get(entry);
    const wasGuarded = isGuarded(entry);
    const back = (): void => (getOnBack() ?? (() => popStackOf(entry, entries)))();
    // A `BackStack` asks the guards itself, but a plain array cannot.
    if (!origin || origin.stack) back();
    else origin.guards.attempt(keysBeneath(entry, entries), back);
    if (wasGuarded) return;
  }
}

function keysBeneath(entry: NavEntry, entries: readonly NavEntry[]): NavEntry['key'][] {
  return entries.slice(0, entries.lastIndexOf(entry)).map(({ key }) => key);
}

function popStackOf(entry: NavEntry, [bottom = entry]: readonly NavEntry[]): void {
  const stack = origins.get(entry)?.stack;
  if (!stack) {
    throw new Error(
      'This <NavDisplay> cannot go back, as its stack is a plain array. Give it an onBack that replaces the array.',
    );
  }
  // The stack is read again here, because two backs may arrive before React draws the first.
  if (stack.keys.length > 1) stack.pop();
  else if (stack !== origins.get(bottom)?.stack) backFromRoot.get(stack)?.();
}
