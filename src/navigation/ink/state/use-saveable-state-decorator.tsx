import { type ReactElement, type ReactNode, useMemo } from 'react';
import type { EntryDecorator } from '../../core/entries/nav-entry.js';
import type { SavedState } from '../../core/state/saved-state.js';
import { SavedStateContext, useSavedState } from './saved-state-context.js';

const decorators = new WeakMap<SavedState, EntryDecorator>();

/** A decorator that gives each entry its own saveable state. Each stack of one screen needs its own `id`. */
export function useSaveableStateDecorator(id = 'main'): EntryDecorator {
  const holder = useSavedState().child(id);
  const decorator = decorators.get(holder) ?? {
    decorate: (content, { contentKey }) => (
      <EntryState key={id} holder={holder} contentKey={contentKey}>
        {content}
      </EntryState>
    ),
    onPop: (contentKey) => holder.removeChild(contentKey),
    heldKeys: () => holder.childNames(),
  };
  decorators.set(holder, decorator);
  return decorator;
}

type EntryStateProps = { readonly holder: SavedState; readonly contentKey: string; readonly children: ReactNode };

function EntryState({ holder, contentKey, children }: EntryStateProps): ReactElement {
  const owner = useMemo(() => ({ state: holder.child(contentKey), contentKey, holder }), [holder, contentKey]);
  return <SavedStateContext value={owner}>{children}</SavedStateContext>;
}
