import { useCallback, useInsertionEffect, useLayoutEffect, useReducer, useRef } from 'react';
import { useLatest } from '../../../terminal/across-renders.js';
import { useFrameClock, useReducedMotion } from '../../../terminal/animation/frame-clock-context.js';
import type { InputWatcher } from '../../../terminal/terminal.js';
import { useTerminal } from '../../../terminal/terminal-hooks.js';
import type { SceneState } from '../../core/scenes/scene-state.js';
import { advance, type DisplayState, settledState, showScenes } from '../../core/transitions/display-state.js';
import type { TransitionSpecs } from '../../core/transitions/transition.js';

type Update = (step: (current: DisplayState) => DisplayState) => void;

const finish = (state: DisplayState): DisplayState => advance(state, Number.POSITIVE_INFINITY);

/** Follows the scenes, and plays each transition between them on the frame clock. */
export function useDisplayState(scenes: SceneState, specs: TransitionSpecs): [DisplayState, Update] {
  const frames = useFrameClock();
  const isInstant = useReducedMotion();
  // Not `useState`: React may replay its updates on a state from before new scenes, and these steps depend on order.
  const kept = useRef(settledState(scenes));
  const [, renderAgain] = useReducer((count: number) => count + 1, 0);
  // Derived while rendering: an effect would unmount the outgoing scene for one commit, and lose its state.
  const state = kept.current.scenes === scenes ? kept.current : showScenes(kept.current, scenes, specs);
  useInsertionEffect(() => {
    kept.current = state;
  }, [scenes]);
  const update = useCallback<Update>((step) => {
    const before = kept.current;
    kept.current = step(before);
    if (kept.current !== before) renderAgain();
  }, []);

  const { phase, timeline } = state.motion ?? {};
  const isRunning = phase === 'playing' || phase === 'rewinding';
  useEndOnKey(isRunning, () => update(finish));
  useLayoutEffect(() => {
    if (!isRunning) return undefined;
    if (isInstant) return update(finish);
    update((current) => advance(current, 0));
    let last = frames.now();
    return frames.subscribe((now) => {
      update((current) => advance(current, now - last));
      last = now;
    });
  }, [frames, isRunning, isInstant, phase, timeline, update]);
  return [state, update];
}

/** Nobody should wait for an animation: input ends it, and then goes to the screen that it led to. */
export function useEndOnKey(isAnimating: boolean, end: () => void): void {
  const { watchers } = useTerminal();
  const latest = useLatest(end);
  useLayoutEffect(() => {
    if (!isAnimating) return undefined;
    const watch: InputWatcher = () => {
      latest.current();
      return 'wait';
    };
    watchers.add(watch);
    return () => void watchers.delete(watch);
  }, [watchers, isAnimating, latest]);
}
