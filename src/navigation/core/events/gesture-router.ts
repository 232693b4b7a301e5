import type { BackEvent, NavigationDirection, NavigationTransitionState } from './navigation-event.js';
import type { NavigationEventHandler } from './navigation-event-handler.js';
import type { NavigationEventInput } from './navigation-event-input.js';

type Gesture = {
  readonly input: NavigationEventInput;
  readonly handler: NavigationEventHandler;
  state: Extract<NavigationTransitionState, { status: 'in-progress' }>;
};

const idle: NavigationTransitionState = { status: 'idle' };
const callbackPrefix = { back: 'onBack', forward: 'onForward' } as const;

/** Keeps each gesture with the handler that it began on, and lets one run at a time. */
export class GestureRouter {
  readonly #findHandler: (direction: NavigationDirection) => NavigationEventHandler | undefined;
  #gesture: Gesture | undefined;
  // Gestures that lost to another or lost their handler. Their end must not navigate something else.
  readonly #ignored = { back: new WeakSet<NavigationEventInput>(), forward: new WeakSet<NavigationEventInput>() };

  constructor(findHandler: (direction: NavigationDirection) => NavigationEventHandler | undefined) {
    this.#findHandler = findHandler;
  }

  get state(): NavigationTransitionState {
    return this.#gesture?.state ?? idle;
  }

  get handler(): NavigationEventHandler | undefined {
    return this.#gesture?.handler;
  }

  get input(): NavigationEventInput | undefined {
    return this.#gesture?.input;
  }

  start(input: NavigationEventInput, direction: NavigationDirection, event: BackEvent): void {
    if (this.#gesture) {
      if (!this.#gestureOf(input, direction)) this.#ignored[direction].add(input);
      return;
    }
    this.#ignored[direction].delete(input);
    const handler = this.#findHandler(direction);
    if (!handler) return;
    this.#gesture = { input, handler, state: { status: 'in-progress', direction, latestEvent: event } };
    handler.callbacks[`${callbackPrefix[direction]}Started`]?.(event);
  }

  progress(input: NavigationEventInput, direction: NavigationDirection, event: BackEvent): void {
    const gesture = this.#gestureOf(input, direction);
    if (!gesture) return;
    gesture.state = { ...gesture.state, latestEvent: event };
    gesture.handler.callbacks[`${callbackPrefix[direction]}Progressed`]?.(event);
  }

  end(
    input: NavigationEventInput,
    direction: NavigationDirection,
    outcome: 'Completed' | 'Cancelled',
    fallback?: () => void,
  ): void {
    if (this.#ignored[direction].delete(input)) return;
    if (this.#gesture && !this.#gestureOf(input, direction)) return;
    const handler = this.#gesture?.handler ?? this.#findHandler(direction);
    // Cleared first, so that a handler that removes itself on completing is not cancelled as well.
    this.#gesture = undefined;
    if (handler) handler.callbacks[`${callbackPrefix[direction]}${outcome}`]?.();
    else fallback?.();
  }

  /** Cancels the gesture under way and drops whatever its input still sends for it. */
  abort(): void {
    if (!this.#gesture) return;
    const { input, handler, state } = this.#gesture;
    this.#gesture = undefined;
    this.#ignored[state.direction].add(input);
    handler.callbacks[`${callbackPrefix[state.direction]}Cancelled`]?.();
  }

  /** Drops what is remembered of an input whose events no longer arrive. */
  forget(input: NavigationEventInput): void {
    if (this.input === input) this.abort();
    this.#ignored.back.delete(input);
    this.#ignored.forward.delete(input);
  }

  #gestureOf(input: NavigationEventInput, direction: NavigationDirection): Gesture | undefined {
    const gesture = this.#gesture;
    return gesture?.input === input && gesture.state.direction === direction ? gesture : undefined;
  }
}
