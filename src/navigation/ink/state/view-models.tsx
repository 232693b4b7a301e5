import {
  type Context,
  createContext,
  type ReactElement,
  type ReactNode,
  useContext,
  useMemo,
  useState,
  useSyncExternalStore,
} from 'react';
import { useOnUnmount } from '../../../terminal/across-renders.js';
import type { EntryDecorator, NavEntry } from '../../core/entries/nav-entry.js';
import { canonicalJson, type Json } from '../../core/json.js';
import type { SavedState } from '../../core/state/saved-state.js';
import { type ViewModel, ViewModelStore } from '../../core/state/view-model-store.js';
import { EntryContext } from '../entries/entry-context.js';
import { SavedStateContext, useSavedState } from './saved-state-context.js';

/** A view model's way to the saveable state of its entry. */
export type SavedStateHandle = {
  /** What is stored under a name. It may come from disk, so check it. */
  get(name: string): Json | undefined;
  set(name: string, value: Json | undefined): void;
};

/** What a view model is made with. */
export type ViewModelScope = {
  readonly savedState: SavedStateHandle;
  /** Aborts when the view model is cleared. */
  readonly signal: AbortSignal;
};

export type ViewModelClass = abstract new (...args: never) => ViewModel;

export const ViewModelContext: Context<ViewModelStore | undefined> = createContext<ViewModelStore | undefined>(
  undefined,
);

/** A store that is cleared when the component unmounts. */
export function useOwnViewModelStore(): ViewModelStore {
  const [own] = useState(() => new ViewModelStore());
  useOnUnmount(() => own.clear());
  return own;
}

function useViewModelStore(): ViewModelStore {
  const own = useOwnViewModelStore();
  return useContext(ViewModelContext) ?? own;
}

/** The entry's one instance of a class. It lives on while the entry is covered, and is cleared when it is popped. */
export function useViewModel<Model extends ViewModel>(type: new (scope: ViewModelScope) => Model): Model;
/** For a class whose constructor takes other arguments, pass `create`, which is called once. */
export function useViewModel<Model extends ViewModel>(
  type: abstract new (...args: never) => Model,
  create: (scope: ViewModelScope) => Model,
): Model;
export function useViewModel(type: ViewModelClass, create?: (scope: ViewModelScope) => ViewModel): ViewModel {
  return viewModelIn({ store: useViewModelStore(), state: useSavedState() }, type, create);
}

/** Where one entry keeps its view models and their saved state. */
export type ViewModelOwner = { readonly store: ViewModelStore; readonly state: SavedState };

export function viewModelIn(
  { store, state }: ViewModelOwner,
  type: ViewModelClass,
  create = (scope: ViewModelScope): ViewModel => Reflect.construct(type, [scope]),
): ViewModel {
  const savedState: SavedStateHandle = {
    get: (name) => state.get(name),
    set(name: string, value: Json | undefined): void {
      if (value !== undefined) canonicalJson(value, `The saveable value "${name}"`);
      state.set(name, value);
    },
  };
  return store.get(type, () => create({ savedState, signal: store.signal }));
}

/** An entry's way to the view models of the other entries on its stack, and on the stacks that enclose it. */
export type StackViewModels = {
  readonly entry: NavEntry;
  ownerOf(entry: NavEntry): ViewModelOwner;
  readonly outer: StackViewModels | undefined;
};

export const StackViewModelsContext: Context<StackViewModels | undefined> = createContext<StackViewModels | undefined>(
  undefined,
);

/** A decorator that gives each entry its own view models. List it after the saveable-state decorator. */
export function useViewModelDecorator(id = 'main'): EntryDecorator {
  const holder = useViewModelStore().child(id);
  return useMemo<EntryDecorator>(
    () => ({
      decorate: (content, { contentKey }) => (
        <EntryStore key={id} holder={holder} contentKey={contentKey}>
          {content}
        </EntryStore>
      ),
      onPop: (contentKey) => holder.removeChild(contentKey),
      heldKeys: () => holder.childNames(),
    }),
    [holder, id],
  );
}

type EntryStoreProps = { readonly holder: ViewModelStore; readonly contentKey: string; readonly children: ReactNode };

function EntryStore({ holder, contentKey, children }: EntryStoreProps): ReactElement {
  const saved = useContext(SavedStateContext);
  const savedHolder = saved?.contentKey === contentKey ? saved.holder : undefined;
  if (!savedHolder) {
    throw new Error('The view-model decorator needs saved state. List useSaveableStateDecorator() before it.');
  }
  const store = useMemo(() => holder.child(contentKey), [holder, contentKey]);
  const entry = useContext(EntryContext);
  const outer = useContext(StackViewModelsContext);
  const stackViewModels = useMemo(() => {
    const ownerOf = (other: NavEntry): ViewModelOwner => ({
      store: holder.child(other.contentKey),
      state: savedHolder.child(other.contentKey),
    });
    return entry && { entry, ownerOf, outer };
  }, [entry, holder, savedHolder, outer]);
  return (
    <StackViewModelsContext value={stackViewModels}>
      <ViewModelContext value={store}>{children}</ViewModelContext>
    </StackViewModelsContext>
  );
}

type Observed<State> = { readonly state: State; subscribe(listener: () => void): () => void };

/** The `state` of a view model, or the part that `select` picks. The component renders again when that changes. */
export function useViewModelState<State>(model: Observed<State>): State;
export function useViewModelState<State, Part>(model: Observed<State>, select: (state: State) => Part): Part;
export function useViewModelState(model: Observed<unknown>, select?: (state: unknown) => unknown): unknown {
  const subscribe = useMemo(() => model.subscribe.bind(model), [model]);
  const read = useMemo(() => {
    // React needs the same value for as long as the state is the same, but `select` may build a new object each time.
    let last: { readonly state: unknown; readonly part: unknown } | undefined;
    return (): unknown => {
      const { state } = model;
      if (!last || !Object.is(last.state, state)) last = { state, part: select ? select(state) : state };
      return last.part;
    };
  }, [model, select]);
  return useSyncExternalStore(subscribe, read);
}
