/** The edge that a gesture began from, or `none` for a button such as Esc. */
export type SwipeEdge = 'left' | 'right' | 'none';

/** One moment of a back or forward gesture. */
export type BackEvent = {
  /** The pointer's column, or `NaN` if a key drives the gesture. */
  readonly touchX: number;
  /** The pointer's row, or `NaN` if a key drives the gesture. */
  readonly touchY: number;
  /** How far the gesture has come, from 0 to 1. */
  readonly progress: number;
  /** The edge that the gesture began from. */
  readonly swipeEdge: SwipeEdge;
  /** When this moment was, on the frame clock. */
  readonly frameTimeMs: number;
};

/** Builds an event, taking what is left out from a button press at time 0. Progress is clamped to 0…1. */
export function backEvent({
  touchX = Number.NaN,
  touchY = Number.NaN,
  progress = 0,
  swipeEdge = 'none',
  frameTimeMs = 0,
}: Partial<BackEvent> = {}): BackEvent {
  if (Number.isNaN(progress)) {
    throw new RangeError('The progress of a back event is NaN. Was a distance divided by a width of 0?');
  }
  return { touchX, touchY, progress: Math.min(1, Math.max(0, progress)), swipeEdge, frameTimeMs };
}

/** Which way an event navigates. */
export type NavigationDirection = 'back' | 'forward';

/** An enabled `overlay` handler is asked before any `default` one. */
export type NavigationEventPriority = 'default' | 'overlay';

/** Whether a gesture is under way, and how far it has come. */
export type NavigationTransitionState =
  | { readonly status: 'idle' }
  | { readonly status: 'in-progress'; readonly direction: NavigationDirection; readonly latestEvent: BackEvent };

/** Where back and forward lead, as the handlers describe it. */
export type NavigationEventHistory = {
  /** The back infos, the current info and the forward infos, in that order. */
  readonly entries: readonly unknown[];
  /** The position of the current info, or -1 if no handler is enabled. */
  readonly currentIndex: number;
};
