import {
  type Context,
  createContext,
  type ReactElement,
  type ReactNode,
  useContext,
  useLayoutEffect,
  useState,
} from 'react';
import { useFrameClock } from '../../../terminal/animation/frame-clock-context.js';
import { ErrorBoundary } from '../../../terminal/error-boundary.js';
import { useTerminal } from '../../../terminal/terminal-hooks.js';
import type { NavigationStorage } from '../../core/state/navigation-storage.js';
import { SavedState } from '../../core/state/saved-state.js';
import { StoredState } from '../../core/state/stored-state.js';
import type { WayBack } from '../../core/state/way-back.js';

/** The nearest registry. That of an entry comes with its content key, and with the parent of its stack's registries. */
export type SavedStateOwner = {
  readonly state: SavedState;
  readonly contentKey?: string;
  readonly holder?: SavedState;
};

export const SavedStateContext: Context<SavedStateOwner | undefined> = createContext<SavedStateOwner | undefined>(
  undefined,
);

export const WayBackContext: Context<WayBack | undefined> = createContext<WayBack | undefined>(undefined);

/** The nearest registry. Without a root, the component gets one of its own, which is never stored. */
export function useSavedState(): SavedState {
  const [own] = useState(() => new SavedState());
  return useContext(SavedStateContext)?.state ?? own;
}

type SavedStateRootProps = {
  readonly openStorage: () => NavigationStorage | undefined;
  readonly fresh: boolean;
  readonly children: ReactNode;
};

/** Loads the tree of saved state, and stores it soon after each change and on the way out. */
export function SavedStateRoot({ openStorage, fresh, children }: SavedStateRootProps): ReactElement {
  const { clock } = useFrameClock();
  const terminal = useTerminal();
  const [root] = useState(() => new StoredState(openStorage(), clock, fresh));
  const [attempt, setAttempt] = useState(root.attempt);
  useLayoutEffect(() => {
    const close = root.flushOnExit();
    const watch = (): undefined => void root.noteInput();
    terminal.watchers.add(watch);
    return () => {
      terminal.watchers.delete(watch);
      close(terminal.failure.get() !== undefined);
    };
  }, [root, terminal]);
  const onError = (error: unknown): void => {
    // Several components may fail at once, and that is one step.
    if (attempt !== root.attempt) return;
    const next = root.recover();
    if (!next) throw error;
    setAttempt(next);
  };
  return (
    <SavedStateContext value={attempt}>
      <WayBackContext value={attempt.wayBack}>
        <ErrorBoundary key={attempt.number} onError={onError}>
          {children}
        </ErrorBoundary>
      </WayBackContext>
    </SavedStateContext>
  );
}
