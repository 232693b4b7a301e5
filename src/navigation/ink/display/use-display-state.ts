import { type Dispatch, type SetStateAction, useLayoutEffect, useState } from 'react';
import { useFrameClock, useReducedMotion } from '../../../terminal/animation/frame-clock-context.js';
import type { SceneState } from '../../core/scenes/scene-state.js';
import { advance, type DisplayState, settledState, showScenes } from '../../core/transitions/display-state.js';
import type { TransitionSpecs } from '../../core/transitions/transition.js';
import { useEndOnKey } from './use-end-on-key.js';

const finish = (state: DisplayState): DisplayState => advance(state, Number.POSITIVE_INFINITY);

/** Follows the scenes, and plays each transition between them on the frame clock. */
export function useDisplayState(
  scenes: SceneState,
  specs: TransitionSpecs,
): [DisplayState, Dispatch<SetStateAction<DisplayState>>] {
  const frames = useFrameClock();
  const isInstant = useReducedMotion();
  const [stored, setState] = useState(() => settledState(scenes));
  // Derived while rendering: an effect would unmount the outgoing scene for one commit, and lose its state.
  const state = stored.scenes === scenes ? stored : showScenes(stored, scenes, specs);
  if (state !== stored) setState(state);

  const { phase, timeline } = state.motion ?? {};
  const isRunning = phase === 'playing' || phase === 'rewinding';
  useEndOnKey(isRunning, () => setState(finish));
  useLayoutEffect(() => {
    if (!isRunning) return undefined;
    if (isInstant) return setState(finish);
    setState((current) => advance(current, 0));
    let last = frames.now();
    return frames.subscribe((now) => {
      const elapsed = now - last;
      last = now;
      setState((current) => advance(current, elapsed));
    });
  }, [frames, isRunning, isInstant, phase, timeline]);
  return [state, setState];
}
