import { useCallback, useContext, useInsertionEffect, useState } from 'react';
import { useLatest, useObservable } from '../../../terminal/across-renders.js';
import { origins } from '../../core/entries/entry-origin.js';
import type { NavEntry } from '../../core/entries/nav-entry.js';
import { type LeaveGuard, type LeaveGuards, type LeaveRequest, withoutGuards } from '../../core/keys/leave-guards.js';
import { EnclosingEntriesContext, EntryContext } from './entry-context.js';
import { useKeepMounted } from './keep-mounted.js';

function useGuards(hook: string): LeaveGuards {
  const entry = useContext(EntryContext);
  const guards = entry && guardsOfEntry(entry);
  if (!guards) throw new Error(`${hook}() was called outside the content of an entry. Call it in a screen.`);
  return guards;
}

const guardsOfEntry = (entry: NavEntry): LeaveGuards | undefined => origins.get(entry)?.guards;

/**
 * While `enabled`, any move that would remove this screen calls `onLeave` instead, and the screen stays mounted. The
 * returned function runs a move without asking, for example after a save. Outside the screen, use `stack.replace(keys,
 * { ignoreGuards: true })`. The guard holds while its screen is covered, and in a nested display it also guards the
 * screen around that display. On a plain array it hears only back.
 */
export function useLeaveGuard(enabled: boolean, onLeave: (request: LeaveRequest) => void): (move: () => void) => void {
  useGuards('useLeaveGuard');
  const enclosing = useContext(EnclosingEntriesContext);
  const latest = useLatest({ enabled, onLeave, enclosing });
  const [guard] = useState<LeaveGuard>(() => ({
    isEnabled: () => latest.current.enabled,
    onLeave(request: LeaveRequest): void {
      for (const { entry } of latest.current.enclosing) guardsOfEntry(entry)?.request.set(request);
      latest.current.onLeave(request);
    },
  }));
  // An insertion effect, so that the guard stands before any other effect can move, and while the screen suspends.
  useInsertionEffect(() => {
    const removals = enclosing.map(({ entry }) => guardsOfEntry(entry)?.add(entry.key, guard));
    return () => {
      for (const remove of removals) remove?.();
    };
  }, [enclosing, guard]);
  useKeepMounted(enclosing, enabled);
  return useCallback((move) => withoutGuards([guard], move), [guard]);
}

/** The last move that a leave guard on this stack held back, so that a dialog can let it `proceed`. */
export function useLeaveRequest(): LeaveRequest | undefined {
  return useObservable(useGuards('useLeaveRequest').request);
}
