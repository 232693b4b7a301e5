import { type InputLink, inputLinks } from './links.js';
import {
  type BackEvent,
  backEvent,
  type NavigationDirection,
  type NavigationEventHistory,
} from './navigation-event.js';
import type { NavigationEventDispatcher } from './navigation-event-dispatcher.js';

/** What an input hears from its dispatcher. */
export type NavigationEventInputCallbacks = {
  /** It was added. The current history and enabled flag follow at once. */
  readonly onAdded?: (dispatcher: NavigationEventDispatcher) => void;
  /** It was removed, or its dispatcher was disposed. */
  readonly onRemoved?: () => void;
  /** The history changed. */
  readonly onHistoryChanged?: (history: NavigationEventHistory) => void;
  /** The first handler was enabled or the last disabled, among those of the input's priority if it has one. */
  readonly onHasEnabledHandlersChanged?: (hasEnabledHandlers: boolean) => void;
};

/** A source of back and forward events, such as a key or the mouse. */
export class NavigationEventInput {
  /** The callbacks that the dispatcher calls. */
  readonly callbacks: NavigationEventInputCallbacks;

  constructor(callbacks: NavigationEventInputCallbacks = {}) {
    this.callbacks = callbacks;
  }

  /** Begins a gesture. If another is under way, this one is ignored to its end. */
  start(direction: NavigationDirection, event: BackEvent = backEvent()): void {
    this.#link.start(direction, event);
  }

  /** Moves the gesture that this input began. */
  progress(direction: NavigationDirection, event: BackEvent): void {
    this.#link.progress(direction, event);
  }

  /** Navigates, with or without a gesture before it. */
  complete(direction: NavigationDirection): void {
    this.#link.complete(direction);
  }

  /** Gives the gesture up. */
  cancel(direction: NavigationDirection): void {
    this.#link.cancel(direction);
  }

  get #link(): InputLink {
    const link = inputLinks.get(this);
    if (link) return link;
    throw new Error('This input has no dispatcher. Call dispatcher.addInput(input) first, and stop at onRemoved.');
  }
}
