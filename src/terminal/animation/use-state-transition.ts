import { useLayoutEffect, useMemo, useState, useSyncExternalStore } from 'react';
import { Observable } from '../../base/observable.js';
import type { FiniteAnimationSpec } from './animation-spec.js';
import type { TwoWayConverter } from './converters.js';
import { useFollowingValue } from './use-animated-value.js';

/** Counts the animations of one transition that are moving. */
class RunCounter {
  readonly isBusy = new Observable(false);
  #count = 0;

  /** Counts one run, until the returned function is called. */
  readonly begin = (): (() => void) => {
    this.#add(1);
    return () => this.#add(-1);
  };

  #add(change: number): void {
    this.#count += change;
    this.isBusy.set(this.#count > 0);
  }
}

/** One change of state. */
export type TransitionSegment<State> = {
  /** The state being left. */
  readonly initialState: State;
  /** The state being entered. */
  readonly targetState: State;
};

/** A change of state that several values animate together. */
export type StateTransition<State> = {
  /** The state being left, until every value has arrived; then the target. */
  readonly currentState: State;
  /** The state last asked for. */
  readonly targetState: State;
  /** The latest change. */
  readonly segment: TransitionSegment<State>;
  /** Whether a value is still on its way. */
  readonly isRunning: boolean;
};

/** How one value depends on the state of a transition. */
export type TransitionValueOptions<State, T> = {
  /** Turns the value into numbers and back. */
  readonly converter: TwoWayConverter<T>;
  /** The value that belongs to a state. If the answer changes, the value moves again. */
  readonly target: (state: State) => NoInfer<T>;
  /** How to move for a given change. The default is `spring()`. */
  readonly spec?: (segment: TransitionSegment<State>) => FiniteAnimationSpec<NoInfer<T>>;
};

const runCounters = new WeakMap<object, RunCounter>();

/** Follows `state`, compared by identity. Give the result to `useTransitionValue`, here or in a child. */
export function useStateTransition<State>(state: State): StateTransition<State> {
  const [runs] = useState(() => new RunCounter());
  const isBusy = useSyncExternalStore(runs.isBusy.subscribe, runs.isBusy.get);
  const [segment, setSegment] = useState<TransitionSegment<State>>({ initialState: state, targetState: state });
  const [begun, setBegun] = useState(segment);
  const [finished, setFinished] = useState(segment);

  // The values start in effects, so having none running means nothing until the segment has been committed.
  useLayoutEffect(() => setBegun(segment), [segment]);
  if (!Object.is(segment.targetState, state)) setSegment({ initialState: segment.targetState, targetState: state });
  else if (begun === segment && finished !== segment && !isBusy) setFinished(segment);

  const isFinished = finished === segment;
  return useMemo(() => {
    const { initialState, targetState } = segment;
    const currentState = isFinished ? targetState : initialState;
    const transition = { currentState, targetState, segment, isRunning: isBusy || !isFinished };
    runCounters.set(transition, runs);
    return transition;
  }, [segment, isFinished, isBusy, runs]);
}

/** A value that moves to whatever `target` gives for the transition's state. */
export function useTransitionValue<State, T>(
  transition: StateTransition<State>,
  { converter, target, spec }: TransitionValueOptions<State, T>,
): T {
  const runs = runCounters.get(transition);
  if (!runs) throw new TypeError('useTransitionValue() needs the object from useStateTransition(), not a copy of it.');
  return useFollowingValue<T>(
    target(transition.targetState),
    { converter, spec: spec?.(transition.segment) },
    runs.begin,
  );
}
