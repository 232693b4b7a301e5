import type { BackEvent } from './back-event.js';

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
