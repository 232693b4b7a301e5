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
import type { NavigationStorage } from '../../core/state/navigation-storage.js';
import { SavedState } from '../../core/state/saved-state.js';

/** Changes within this time are saved together. */
export const SAVE_DELAY_MS = 100;

/** The nearest registry, and the content key of the entry that it belongs to. */
export type SavedStateOwner = { readonly state: SavedState; readonly contentKey?: string };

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
  const [root] = useState(() => {
    const storage = openStorage();
    const saved = storage?.load();
    let cancelSave: (() => void) | undefined;
    const flush = (): void => {
      if (!cancelSave) return;
      cancelSave();
      cancelSave = undefined;
      storage?.save(state.toJSON() ?? {});
    };
    const state: SavedState = new SavedState(fresh ? undefined : saved, () => {
      if (storage) cancelSave ??= clock.after(SAVE_DELAY_MS, flush);
    });
    return { state, flush, isStored: storage !== undefined };
  });
  useLayoutEffect(() => {
    if (!root.isStored) return undefined;
    process.on('exit', root.flush);
    return () => {
      process.off('exit', root.flush);
      root.flush();
    };
  }, [root]);
  return <SavedStateContext value={root}>{children}</SavedStateContext>;
}
