import { useMemo, useSyncExternalStore } from 'react';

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
