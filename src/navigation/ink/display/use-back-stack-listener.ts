import { useLayoutEffect, useRef, useState } from 'react';
import { useLatest } from '../../../terminal/across-renders.js';
import { commonDepth, isSameEntry } from '../../core/entries/entry-origin.js';
import type { NavEntry } from '../../core/entries/nav-entry.js';
import type { BackEvent } from '../../core/events/navigation-event.js';
import type { NavKey } from '../../core/keys/nav-key.js';
import type { DisplayState } from '../../core/transitions/display-state.js';

/** Hears a change of the stack, in this order: started, progressed, committed or cancelled, changed. */
export type BackStackListener = {
  /** A change or a back gesture began; no lifecycle has moved yet. Called for each key that leaves or arrives. */
  onStarted?(key: NavKey, isPop: boolean): void;
  /** The back gesture moved. */
  onProgressed?(event: BackEvent): void;
  /** The stack changed. Called for each key that left or arrived. */
  onCommitted?(key: NavKey, isPop: boolean): void;
  /** The back gesture was given up, was overtaken by another change, or ended in an `onBack` that popped nothing. */
  onCancelled?(): void;
  /** Every entry has reached its final state. */
  onChanged?(): void;
};

/** What a display reports of a gesture. */
export type GestureReports = {
  /** The listener hears nothing of a silent gesture, and hears whatever it leads to as an ordinary change. */
  started(leaving: readonly NavEntry[], isSilent: boolean): void;
  progressed(event: BackEvent): void;
  cancelled(): void;
  /** False if the stack changed during the gesture: what the user meant to leave may be gone already. */
  completed(): boolean;
  /** Call it after each commit, once lifecycles have moved. */
  lifecyclesMoved(): void;
};

type Seen = {
  entries: readonly NavEntry[];
  gesture: 'none' | 'under-way' | 'overtaken' | 'completed';
  isSilent: boolean;
  owesChanged: boolean;
};

/** Relates back gestures to the changes of the stack, and tells a listener of both. */
export function useBackStackListener(listener: BackStackListener | undefined, state: DisplayState): GestureReports {
  const { entries } = state.scenes;
  const isSettled = !state.motion && state.overlays.length === state.scenes.overlays.length;
  const latest = useLatest(listener);
  const seen = useRef<Seen>({ entries, gesture: 'none', isSilent: false, owesChanged: false }).current;
  const [completions, setCompletions] = useState(0);

  // `completions` is a dependency so that this also runs after an `onBack` that changed nothing.
  useLayoutEffect(() => {
    const { keys, isPop } = difference(seen.entries, entries);
    const { gesture } = seen;
    const hasChanged = keys.length > 0;
    seen.entries = entries;
    seen.owesChanged ||= hasChanged;
    if (gesture === 'completed') seen.gesture = 'none';
    else if (gesture === 'under-way' && hasChanged) seen.gesture = 'overtaken';

    const heard = seen.isSilent ? 'none' : gesture;
    if (heard === (hasChanged ? 'under-way' : 'completed')) latest.current?.onCancelled?.();
    if (heard !== 'completed') for (const key of keys) latest.current?.onStarted?.(key, isPop);
    for (const key of keys) latest.current?.onCommitted?.(key, isPop);
  }, [entries, completions, seen, latest]);

  return {
    started(leaving: readonly NavEntry[], isSilent: boolean): void {
      seen.gesture = 'under-way';
      seen.isSilent = isSilent;
      if (!isSilent) for (const { key } of leaving.toReversed()) latest.current?.onStarted?.(key, true);
    },
    progressed(event: BackEvent): void {
      if (seen.gesture === 'under-way' && !seen.isSilent) latest.current?.onProgressed?.(event);
    },
    cancelled(): void {
      const { gesture } = seen;
      seen.gesture = 'none';
      if (gesture === 'under-way' && !seen.isSilent) latest.current?.onCancelled?.();
    },
    completed(): boolean {
      const { gesture } = seen;
      seen.gesture = gesture === 'under-way' ? 'completed' : 'none';
      setCompletions((count) => count + 1);
      return gesture !== 'overtaken';
    },
    lifecyclesMoved(): void {
      if (!isSettled || !seen.owesChanged) return;
      seen.owesChanged = false;
      latest.current?.onChanged?.();
    },
  };
}

/** The keys that left, top first, and then those that arrived. */
function difference(before: readonly NavEntry[], after: readonly NavEntry[]): { keys: NavKey[]; isPop: boolean } {
  const depth = commonDepth(before, after);
  const [left, arrived] = [before.slice(depth), after.slice(depth)];
  while (left.length > 0 && isSameEntry(left.at(-1), arrived.at(-1))) {
    left.pop();
    arrived.pop();
  }
  return { keys: [...left.reverse(), ...arrived].map((entry) => entry.key), isPop: arrived.length === 0 };
}
