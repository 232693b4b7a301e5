export type {
  AnimationSpec,
  DurationBasedAnimationSpec,
  FiniteAnimationSpec,
  InfiniteAnimationSpec,
} from './animation-spec.js';
export {
  type AnimationVector,
  hexColorConverter,
  numberConverter,
  type Point,
  pointConverter,
  type Size,
  sizeConverter,
  type TwoWayConverter,
  wholeNumberConverter,
} from './converters.js';
export { type Animation, createAnimation } from './create-animation.js';
export { cubicBezier, type Easing, easings } from './easing.js';
export { FrameClock } from './frame-clock.js';
export { FrameClockContext, ReducedMotionContext, useFrameClock, useReducedMotion } from './frame-clock-context.js';
export { type Keyframe, type KeyframesOptions, keyframes } from './keyframes.js';
export { infiniteRepeatable, type RepeatMode, type RepeatOptions, repeatable } from './repeatable.js';
export { type SpringOptions, spring } from './spring.js';
export { snap, type TweenOptions, tween } from './tween.js';
export { type AnimatedValueOptions, useAnimatedValue } from './use-animated-value.js';
export { type InfiniteValueOptions, useInfiniteValue } from './use-infinite-value.js';
export {
  type StateTransition,
  type TransitionSegment,
  type TransitionValueOptions,
  useStateTransition,
  useTransitionValue,
} from './use-state-transition.js';
