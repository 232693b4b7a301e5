import { type Context, createContext, useContext, useEffect } from 'react';
import { useLatest } from '../../../terminal/across-renders.js';
import type { BackStack } from '../../core/keys/back-stack.js';
import type { KeyDefinition } from '../../core/keys/define-key.js';
import { isSameKey, type NavKey } from '../../core/keys/nav-key.js';
import { type Navigator, navigatorFor, stackNavigator } from '../../core/keys/navigator.js';
import { EntryContext } from './entry-context.js';

export const BackStackContext: Context<BackStack | undefined> = createContext<BackStack | undefined>(undefined);

function useEntryStack(): BackStack {
  const stack = useContext(BackStackContext);
  if (!stack) {
    throw new Error(
      'There is no BackStack here. Call this inside an entry of a stack from useBackStack(); outside one, use navigatorFor(stack).',
    );
  }
  return stack;
}

/** The navigator of the stack that this component's entry is on. */
export function useNavigator(): Navigator {
  return navigatorFor(useEntryStack());
}

/**
 * Receives what a screen of this type, opened from this entry, passes to `popWithResult`.
 * It is a hook and not a promise because the caller may be unmounted, or restarted, while it waits.
 */
export function useResult<Key extends NavKey, Result>(
  type: KeyDefinition<Key, Result>,
  onResult: (result: Result, from: Key) => void,
): void {
  const { pending } = stackNavigator(useEntryStack());
  const ownKey = useContext(EntryContext)?.key;
  const latest = useLatest(onResult);
  useEffect(() => {
    const receive = (): void => {
      const { from, caller, result } = pending.get() ?? {};
      if (!type.is(from) || !caller || (ownKey && !isSameKey(caller, ownKey))) return;
      pending.set(undefined);
      latest.current(result as Result, from);
    };
    receive();
    return pending.subscribe(receive);
  }, [pending, type, ownKey, latest]);
}
