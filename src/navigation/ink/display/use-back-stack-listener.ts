import { useLayoutEffect, useRef } from 'react';
import { useLatest } from '../../../terminal/use-latest.js';
import type { NavEntry } from '../../core/entries/nav-entry.js';
import type { BackEvent } from '../../core/events/back-event.js';
import type { NavKey } from '../../core/keys/nav-key.js';
import { commonDepth, type DisplayState } from '../../core/transitions/display-state.js';
import { entryId } from '../entries/use-decorated-entries.js';

/** Hears a change of the stack, in this order: started, progressed, committed or cancelled, changed. */
export type BackStackListener = {
  /** A change or a back gesture began; no lifecycle has moved yet. Called for each key that leaves or arrives. */
  onStarted?(key: NavKey, isPop: boolean): void;
  /** The back gesture moved. */
  onProgressed?(event: BackEvent): void;
  /** The stack changed. Called for each key that left or arrived. */
  onCommitted?(key: NavKey, isPop: boolean): void;
  /** The back gesture was given up. Nothing follows. */
  onCancelled?(): void;
  /** Every entry has reached its final state. */
  onChanged?(): void;
};

/** What a display reports of a gesture. */
export type GestureReports = {
  started(leaving: readonly NavEntry[]): void;
  progressed(event: BackEvent): void;
  cancelled(): void;
  /** Call it after each commit, once lifecycles have moved. */
  lifecyclesMoved(): void;
};

export function useBackStackListener(listener: BackStackListener | undefined, state: DisplayState): GestureReports {
  const { entries } = state.scenes;
  const isSettled = !state.motion && state.overlays.length === state.scenes.overlays.length;
  const latest = useLatest(listener);
  const seen = useRef({ entries, isAnnounced: false, owesChanged: false }).current;

  useLayoutEffect(() => {
    const depth = commonDepth(seen.entries, entries, entryId);
    const keys = [...seen.entries.slice(depth).reverse(), ...entries.slice(depth)].map((entry) => entry.key);
    const isPop = depth === entries.length;
    seen.entries = entries;
    if (keys.length === 0) return;
    if (!seen.isAnnounced) for (const key of keys) latest.current?.onStarted?.(key, isPop);
    for (const key of keys) latest.current?.onCommitted?.(key, isPop);
    Object.assign(seen, { isAnnounced: false, owesChanged: true });
  }, [entries, seen, latest]);

  return {
    started(leaving: readonly NavEntry[]): void {
      seen.isAnnounced = true;
      for (const { key } of leaving.toReversed()) latest.current?.onStarted?.(key, true);
    },
    progressed: (event) => latest.current?.onProgressed?.(event),
    cancelled(): void {
      seen.isAnnounced = false;
      latest.current?.onCancelled?.();
    },
    lifecyclesMoved(): void {
      if (!isSettled || !seen.owesChanged) return;
      seen.owesChanged = false;
      latest.current?.onChanged?.();
    },
  };
}
