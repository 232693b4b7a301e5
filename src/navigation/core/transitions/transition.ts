import type { FiniteAnimationSpec } from '../../../terminal/animation/animation-spec.js';
import { easings } from '../../../terminal/animation/easing.js';
import { snap, tween } from '../../../terminal/animation/tween.js';
import type { Appearance } from '../../../terminal/paint/layer.js';
import { type Metadata, type MetadataKey, metadataKey } from '../entries/metadata.js';
import type { SwipeEdge } from '../events/navigation-event.js';
import type { Scene } from '../scenes/scene.js';

/** How one scene gives way to another. It is a pure function of progress, so it can be held, rewound and interrupted. */
export type Transition = {
  /** Takes the progress from 0 to 1. */
  readonly animation: FiniteAnimationSpec<number>;
  /** The look of the incoming scene at some progress. */
  readonly enter?: (progress: number) => Appearance;
  /** The look of the outgoing scene. */
  readonly exit?: (progress: number) => Appearance;
};

/** What a transition is chosen for. */
export type TransitionContext = {
  readonly from: Scene;
  readonly to: Scene;
  /** Where a back gesture began; `none` for Esc and for anything that is no gesture. */
  readonly swipeEdge: SwipeEdge;
};

/** A transition, or a function that chooses one. */
export type TransitionSpec = Transition | ((context: TransitionContext) => Transition);

/** A transition for each kind of change. */
export type TransitionSpecs = {
  readonly push?: TransitionSpec | undefined;
  readonly pop?: TransitionSpec | undefined;
  readonly predictivePop?: TransitionSpec | undefined;
};

export type TransitionKind = keyof TransitionSpecs;

/** Options of `slide`. */
export type SlideOptions = {
  /** The way that things move. */
  readonly toward: 'left' | 'right' | 'up' | 'down';
  /** Which scene moves; the other stays where it is. Default `both`. */
  readonly moves?: 'incoming' | 'outgoing' | 'both';
  /** Draws a line along the side of a moving scene. It helps where scenes have one background and no border. */
  readonly outlined?: boolean;
  readonly animation?: FiniteAnimationSpec<number>;
};

const DURATION_MS = 200;
const standard = tween({ durationMs: DURATION_MS, easing: easings.standard });
const linear = tween({ durationMs: DURATION_MS, easing: easings.linear });

/** Slides scenes across the display. */
export function slide({ toward, moves = 'both', outlined = false, animation = standard }: SlideOptions): Transition {
  const axis = toward === 'left' || toward === 'right' ? 'x' : 'y';
  const sign = toward === 'left' || toward === 'up' ? -1 : 1;
  return {
    animation,
    ...(moves !== 'outgoing' && {
      enter: (progress: number): Appearance => ({ [axis]: sign * (progress - 1), outlined }),
    }),
    ...(moves !== 'incoming' && { exit: (progress: number): Appearance => ({ [axis]: sign * progress, outlined }) }),
  };
}

/** Fades the outgoing scene out, and then the incoming one in: a cell cannot show two characters at once. */
export function fade({ animation = linear }: { readonly animation?: FiniteAnimationSpec<number> } = {}): Transition {
  return {
    animation,
    enter: (progress) => ({ opacity: Math.max(0, progress * 2 - 1) }),
    exit: (progress) => ({ opacity: Math.max(0, 1 - progress * 2) }),
  };
}

/** Swaps scenes at once. */
export const noTransition: Transition = { animation: snap() };

const keys: Readonly<Record<TransitionKind, MetadataKey<TransitionSpec>>> = {
  push: metadataKey('transition.push'),
  pop: metadataKey('transition.pop'),
  predictivePop: metadataKey('transition.predictivePop'),
};

/** Metadata that gives an entry or a scene transitions of its own. */
export function transitions({ push, pop, predictivePop }: TransitionSpecs): Metadata {
  return {
    ...(push && keys.push(push)),
    ...(pop && keys.pop(pop)),
    ...(predictivePop && keys.predictivePop(predictivePop)),
  };
}

const builtIn: Readonly<Record<TransitionKind, TransitionSpec>> = {
  push: slide({ toward: 'left', moves: 'incoming' }),
  pop: slide({ toward: 'right', moves: 'outgoing' }),
  // Linear, so that the screen follows the drag.
  predictivePop: ({ swipeEdge }) =>
    slide({ toward: swipeEdge === 'right' ? 'left' : 'right', moves: 'outgoing', animation: linear }),
};

/** The entry's transition beats the scene's, which beats the display's. A push asks the incoming side, a pop the outgoing. */
export function chooseTransition(
  kind: TransitionKind,
  context: TransitionContext,
  display: TransitionSpecs,
): Transition {
  const scene = kind === 'push' ? context.to : context.from;
  const ofEntry = keys[kind].read(scene.entries.at(-1)?.metadata);
  const ofScene = keys[kind].read(scene.metadata);
  const spec = (scene.overridesEntries ? (ofScene ?? ofEntry) : (ofEntry ?? ofScene)) ?? display[kind] ?? builtIn[kind];
  return typeof spec === 'function' ? spec(context) : spec;
}
