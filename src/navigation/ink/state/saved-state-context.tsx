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
import type { NavigationStorage } from '../../core/state/navigation-storage.js';
import { SavedState } from '../../core/state/saved-state.js';
import { StoredState } from '../../core/state/stored-state.js';

/** The nearest registry. That of an entry comes with its content key, and with the parent of its stack's registries. */
export type SavedStateOwner = {
  readonly state: SavedState;
  readonly contentKey?: string;
  readonly holder?: SavedState;
};

export const SavedStateContext: Context<SavedStateOwner | undefined> = createContext<SavedStateOwner | undefined>(
  undefined,
);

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
  const [root] = useState(() => new StoredState(openStorage(), clock, fresh));
  useLayoutEffect(() => root.flushOnExit(), [root]);
  // A screen that throws as it opens must not be where the next run starts.
  const giveUp = (error: unknown): never => {
    root.abandon();
    throw error;
  };
  return (
    <SavedStateContext value={root}>
      <ErrorBoundary fallback={giveUp}>{children}</ErrorBoundary>
    </SavedStateContext>
  );
}
