import { Observable } from '../../../base/observable.js';

/** A base class for a view model that holds one immutable state. Screens follow it with `useViewModelState`. */
export class ObservableViewModel<State> {
  readonly #state: Observable<State>;

  constructor(initial: State) {
    this.#state = new Observable(initial);
  }

  get state(): State {
    return this.#state.get();
  }

  /** Calls `listener` after each change, until the returned function is called. */
  readonly subscribe = (listener: () => void): (() => void) => this.#state.subscribe(listener);

  /** Replaces the state, and tells the subscribers. */
  protected setState(state: State): void {
    this.#state.set(state);
  }
}
