import { useLayoutEffect } from 'react';
import { useLatest } from '../../../terminal/across-renders.js';
import type { InputWatcher } from '../../../terminal/terminal.js';
import { useTerminal } from '../../../terminal/terminal-hooks.js';

/** Nobody should wait for an animation: input ends it, and then goes to the screen that it led to. */
export function useEndOnKey(isAnimating: boolean, end: () => void): void {
  const { watchers } = useTerminal();
  const latest = useLatest(end);
  useLayoutEffect(() => {
    if (!isAnimating) return undefined;
    const watch: InputWatcher = () => {
      latest.current();
      return 'wait';
    };
    watchers.add(watch);
    return () => void watchers.delete(watch);
  }, [watchers, isAnimating, latest]);
}
