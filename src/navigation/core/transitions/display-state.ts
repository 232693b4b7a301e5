import { numberConverter } from '../../../terminal/animation/converters.js';
import { type Animation, createAnimation } from '../../../terminal/animation/create-animation.js';
import { commonDepth } from '../entries/entry-origin.js';
import type { SwipeEdge } from '../events/navigation-event.js';
import { type Scene, sceneId } from '../scenes/scene.js';
import type { SceneState } from '../scenes/scene-state.js';
import {
  chooseTransition,
  noTransition,
  type Transition,
  type TransitionKind,
  type TransitionSpecs,
} from './transition.js';

/** A transition under way. */
export type Motion = {
  readonly kind: TransitionKind;
  readonly from: Scene;
  readonly to: Scene;
  readonly transition: Transition;
  readonly timeline: Animation<number>;
  /** `held` follows a gesture, `playing` runs to the end, and `rewinding` to the start. */
  readonly phase: 'held' | 'playing' | 'rewinding';
  /** How much of its duration has passed, from 0 to 1. */
  readonly fraction: number;
};

/** What a display has on screen. Each function here gives the next state, and changes nothing. */
export type DisplayState = {
  readonly scenes: SceneState;
  readonly motion: Motion | undefined;
  /** Scenes of interrupted transitions, which stay mounted until things settle. */
  readonly interrupted: readonly Scene[];
  /** The open overlays, and the popped ones that are still on their way out. Bottom to top. */
  readonly overlays: readonly Scene[];
};

const isSame = (a: Scene, b: Scene): boolean => sceneId(a) === sceneId(b);

export function settledState(scenes: SceneState): DisplayState {
  return { scenes, motion: undefined, interrupted: [], overlays: scenes.overlays };
}

function begin(kind: TransitionKind, from: Scene, to: Scene, transition: Transition): Motion {
  const timeline = createAnimation(transition.animation, numberConverter, 0, 1);
  return { kind, from, to, transition, timeline, phase: 'playing', fraction: timeline.durationMs > 0 ? 0 : 1 };
}

/** The stack, a strategy or the window changed. */
export function showScenes(state: DisplayState, scenes: SceneState, specs: TransitionSpecs): DisplayState {
  const { motion } = state;
  const [from, to] = [state.scenes.current, scenes.current];
  const depth = commonDepth(state.scenes.entries, scenes.entries);
  const isPrefix = depth === scenes.entries.length;
  const isSameStack = isPrefix && depth === state.scenes.entries.length;
  const leaving = state.overlays.filter((overlay) => !scenes.overlays.some((open) => isSame(open, overlay)));
  const next = { ...state, scenes, overlays: [...scenes.overlays, ...leaving] };
  const isPreviewing = motion !== undefined && motion.phase !== 'playing';

  if (isPreviewing && isPrefix && !isSameStack && isSame(motion.to, to)) {
    return { ...next, motion: isSame(from, to) ? undefined : { ...motion, to, phase: 'playing' } };
  }
  if (isSame(from, to)) {
    if (!isPreviewing) return { ...next, motion: motion && { ...motion, to } };
    return isSameStack ? { ...next, motion: { ...motion, from: to } } : { ...next, motion: undefined, interrupted: [] };
  }

  const kind = isPrefix && !isSameStack ? 'pop' : 'push';
  // A scene that changes under the same stack follows a resize, which should not look like navigation.
  const fresh = begin(
    kind,
    from,
    to,
    isSameStack ? noTransition : chooseTransition(kind, { from, to, swipeEdge: 'none' }, specs),
  );
  const isReversal = motion?.phase === 'playing' && isSame(motion.from, to);
  const involved = motion ? [...state.interrupted, motion.from, motion.to] : [];
  return {
    ...next,
    motion: isReversal ? { ...fresh, fraction: Math.max(fresh.fraction, 1 - motion.fraction) } : fresh,
    interrupted: involved.filter((scene) => !isSame(scene, from) && !isSame(scene, to)),
  };
}

/** A back gesture began. */
export function holdPreview(state: DisplayState, swipeEdge: SwipeEdge, specs: TransitionSpecs): DisplayState {
  const [from, to] = [state.scenes.current, state.scenes.previous()?.current];
  if (!to) return state;
  const motion = begin('predictivePop', from, to, chooseTransition('predictivePop', { from, to, swipeEdge }, specs));
  return { ...state, interrupted: [], motion: { ...motion, phase: 'held', fraction: 0 } };
}

export function seekPreview(state: DisplayState, fraction: number): DisplayState {
  return state.motion?.phase === 'held' ? { ...state, motion: { ...state.motion, fraction } } : state;
}

/** The gesture ended. The preview rewinds, unless the stack is now popped, which makes it play on. */
export function releasePreview(state: DisplayState): DisplayState {
  return state.motion?.phase === 'held' ? { ...state, motion: { ...state.motion, phase: 'rewinding' } } : state;
}

/** Time passed; `Infinity` ends whatever is playing or rewinding. */
export function advance(state: DisplayState, elapsedMs: number): DisplayState {
  const { motion } = state;
  if (!motion || motion.phase === 'held') return state;
  const isPlaying = motion.phase === 'playing';
  const step = motion.timeline.durationMs > 0 ? elapsedMs / motion.timeline.durationMs : 1;
  const fraction = motion.fraction + (isPlaying ? step : -step);
  const isOver = isPlaying ? fraction >= 1 - 1e-9 : fraction <= 1e-9;
  if (isOver) return { ...state, motion: undefined, interrupted: [] };
  return elapsedMs === 0 ? state : { ...state, motion: { ...motion, fraction } };
}

export function dropOverlay(state: DisplayState, id: string): DisplayState {
  return {
    ...state,
    overlays: state.overlays.filter((overlay) => sceneId(overlay) !== id || state.scenes.overlays.includes(overlay)),
  };
}

/** The eased progress of a motion. */
export function progressOf({ timeline, fraction }: Motion): number {
  return timeline.durationMs > 0 ? timeline.valueAt(fraction * timeline.durationMs) : Math.floor(fraction);
}
