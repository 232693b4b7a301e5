import { useContext, useRef } from 'react';
import { stackUpTo } from '../../core/entries/entry-origin.js';
import type { KeyDefinition } from '../../core/keys/define-key.js';
import { isSameKey, type NavKey } from '../../core/keys/nav-key.js';
import { SavedState } from '../../core/state/saved-state.js';
import type { ViewModel } from '../../core/state/view-model-store.js';
import {
  type StackViewModels,
  StackViewModelsContext,
  useOwnViewModelStore,
  type ViewModelClass,
  type ViewModelOwner,
  type ViewModelScope,
  viewModelIn,
} from './view-models.js';

/** The view model of the nearest entry of a key or key type, at or beneath this one. It lasts until that is popped. */
export function useSharedViewModel<Model extends ViewModel>(
  owner: KeyDefinition | NavKey,
  type: new (scope: ViewModelScope) => Model,
): Model;
/** For a class whose constructor takes other arguments, pass `create`, which is called once. */
export function useSharedViewModel<Model extends ViewModel>(
  owner: KeyDefinition | NavKey,
  type: abstract new (...args: never) => Model,
  create: (scope: ViewModelScope) => Model,
): Model;
export function useSharedViewModel(
  owner: KeyDefinition | NavKey,
  type: ViewModelClass,
  create?: (scope: ViewModelScope) => ViewModel,
): ViewModel {
  const found = findOwner(useContext(StackViewModelsContext), owner);
  const store = useOwnViewModelStore();
  const last = useRef<ViewModel>(undefined);
  if (typeof found === 'object') last.current = viewModelIn(found, type, create);
  // A popped screen is still drawn while it slides out, and its owner may be gone by then.
  else if (found === 'popped') last.current ??= viewModelIn({ store, state: new SavedState() }, type, create);
  else {
    throw new Error(
      `No "${owner.type}" is beneath this screen, so it has no view model to share. Push it first, or make it this key's parent.`,
    );
  }
  return last.current;
}

function findOwner(
  innermost: StackViewModels | undefined,
  wanted: KeyDefinition | NavKey,
): ViewModelOwner | 'popped' | 'missing' {
  const isWanted = (key: NavKey): boolean => ('parse' in wanted ? wanted.is(key) : isSameKey(wanted, key));
  for (let level = innermost; level; level = level.outer) {
    const entries = stackUpTo(level.entry);
    if (entries.length === 0) return 'popped';
    const owner = entries.findLast(({ key }) => isWanted(key));
    if (owner) return level.ownerOf(owner);
  }
  return 'missing';
}
