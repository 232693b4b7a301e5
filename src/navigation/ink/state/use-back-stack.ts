import { useContext, useLayoutEffect, useState, useSyncExternalStore } from 'react';
import { BackStack, mayBeEmptied } from '../../core/keys/back-stack.js';
import type { KeySerializer } from '../../core/keys/key-serializer.js';
import { isSameKey, type NavKey } from '../../core/keys/nav-key.js';
import type { SavedState } from '../../core/state/saved-state.js';
import { SavedStateContext, WayBackContext } from './saved-state-context.js';

/** Options of `useBackStack`. */
export type UseBackStackOptions<Key extends NavKey> = {
  /** With it the stack is saved. An entry provider will do. */
  readonly serializer?: KeySerializer<Key>;
  /** Needed when one screen has several stacks. Default `main`. */
  readonly id?: string;
  /** Starts from these keys whatever was saved, as after a deep link. */
  readonly open?: readonly Key[] | undefined;
  /** Picks what to keep of the saved keys, to leave out those that must not come back. */
  readonly restore?: (saved: readonly Key[]) => readonly Key[];
};

/** A back stack that starts as saved, or else with `initial`. The component renders again when it changes. */
export function useBackStack<Key extends NavKey = NavKey>(
  initial: readonly NoInfer<Key>[],
  { serializer, id = 'main', open, restore = (saved) => saved }: UseBackStackOptions<Key> = {},
): BackStack<Key> {
  const state = useContext(SavedStateContext)?.state;
  const wayBack = useContext(WayBackContext);
  if (serializer && !state) {
    throw new Error(
      'This stack has a serializer but nowhere to be saved. Render <NavigationRoot> above the component that calls useBackStack().',
    );
  }
  const save = (keys: readonly Key[]): void => serializer && state?.set(`stack:${id}`, serializer.encode(keys));
  const [stack] = useState(() => {
    const saved = serializer?.decode(state?.get(`stack:${id}`)) ?? [];
    const restored = saved.length > 0 ? restore(saved) : saved;
    const created = new BackStack<Key>(open ?? (restored.length > 0 ? restored : initial), { id, beforeChange: save });
    if (initial.length === 0) mayBeEmptied(created);
    if (!open && restored.some((key, at) => !initial[at] || !isSameKey(key, initial[at])))
      wayBack?.noteStack(created, () => save(restored.slice(0, -1)));
    return created;
  });
  useLayoutEffect(() => serializer && state && claim(state, id), [stack]);
  useLayoutEffect(() => save(stack.keys), [stack]);
  useSyncExternalStore(stack.subscribe, () => stack.keys);
  return stack;
}

const claimedIds = new WeakMap<SavedState, Set<string>>();

/** Two stacks under one name would overwrite each other, and nobody would notice until a restart. */
function claim(state: SavedState, id: string): () => void {
  const ids = claimedIds.get(state) ?? new Set();
  if (ids.has(id))
    throw new Error(`Two stacks are saved as "${id}". Give each its own id: useBackStack(keys, { id }).`);
  claimedIds.set(state, ids.add(id));
  return () => void ids.delete(id);
}
