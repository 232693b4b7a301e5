import type { Observable } from '../../../base/observable.js';

/** `resumed`: visible, settled and under no overlay. `started`: visible. `created`: popped, or mounted out of sight. */
export type LifecycleState = 'created' | 'started' | 'resumed';

const ranks: Readonly<Record<LifecycleState, number>> = { created: 0, started: 1, resumed: 2 };

export function isAtLeast(state: LifecycleState, wanted: LifecycleState): boolean {
  return ranks[state] >= ranks[wanted];
}

/** Moves entries, listed bottom to top, to new states: first all that go down, from the top, then all that go up. */
export function moveLifecycles(moves: readonly (readonly [Observable<LifecycleState>, LifecycleState])[]): void {
  for (const [lifecycle, state] of moves.toReversed()) if (!isAtLeast(state, lifecycle.get())) lifecycle.set(state);
  for (const [lifecycle, state] of moves) lifecycle.set(state);
}
