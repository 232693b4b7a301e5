import { type HandlerLink, handlerLinks, type InputLink, inputLinks } from './links.js';
import type {
  NavigationDirection,
  NavigationEventHistory,
  NavigationEventPriority,
  NavigationTransitionState,
} from './navigation-event.js';
import { type NavigationEventHandler, nextHandlerOrder } from './navigation-event-handler.js';
import type { NavigationEventInput } from './navigation-event-input.js';
import { NavigationEventProcessor } from './navigation-event-processor.js';

/** How a dispatcher starts out. */
export type NavigationEventDispatcherOptions = {
  /** The dispatcher to join. Its handlers and this one's compete in one order. */
  readonly parent?: NavigationEventDispatcher;
  /** Runs when back completes and no handler takes it. The default is the parent's. */
  readonly onBackFallback?: () => void;
  /** Runs when forward completes and no handler takes it. The default is the parent's. */
  readonly onForwardFallback?: () => void;
};

/** Where a handler ranks. */
export type AddHandlerOptions = {
  /** `overlay` beats `default`, whatever the order. */
  readonly priority?: NavigationEventPriority;
  /** A ticket from `nextHandlerOrder()`; the higher wins. The default is a fresh one. */
  readonly order?: number;
};

/** Which handlers an input cares about. */
export type AddInputOptions = {
  /** Limits `onHasEnabledHandlersChanged` to handlers of this priority. */
  readonly priority?: NavigationEventPriority;
};

/** Carries each back or forward event from an input to the one handler that should take it. */
export class NavigationEventDispatcher {
  readonly #parent: NavigationEventDispatcher | undefined;
  readonly #children = new Set<NavigationEventDispatcher>();
  readonly #processor: NavigationEventProcessor;
  readonly #fallbacks: Readonly<Record<NavigationDirection, (() => void) | undefined>>;
  #enabled = true;
  #disposed = false;

  constructor({ parent, onBackFallback, onForwardFallback }: NavigationEventDispatcherOptions = {}) {
    if (parent) {
      parent.#assertLive('add a child to');
      parent.#children.add(this);
    }
    const inherited = parent ? parent.#fallbacks : undefined;
    this.#parent = parent;
    this.#processor = parent ? parent.#processor : new NavigationEventProcessor();
    this.#fallbacks = { back: onBackFallback ?? inherited?.back, forward: onForwardFallback ?? inherited?.forward };
  }

  /** While `false`, its handlers, inputs and descendants are inert. Reads `false` if an ancestor is disabled. */
  get enabled(): boolean {
    return this.#enabled && (this.#parent?.enabled ?? true);
  }

  set enabled(enabled: boolean) {
    this.#assertLive('enable or disable');
    this.#enabled = enabled;
    this.#processor.change(() => {
      // A silenced input could never end its gesture, which would block all others.
      for (const { input, owner } of this.#processor.inputs.keys()) {
        if (!owner.enabled) this.#processor.gestures.forget(input);
      }
    });
  }

  /** Whether it or an ancestor has been disposed. */
  get isDisposed(): boolean {
    return this.#disposed;
  }

  /** The gesture under way in this family of dispatchers. The same object until it changes. */
  get transitionState(): NavigationTransitionState {
    return this.#processor.gestures.state;
  }

  /** Where back and forward lead. The same object until its values change. */
  get history(): NavigationEventHistory {
    return this.#processor.history;
  }

  /** How many handlers it and its descendants hold, enabled or not. */
  get handlerCount(): number {
    return [...this.#children].reduce((count, child) => count + child.handlerCount, this.#ownHandlers().length);
  }

  /** Whether a handler in this family of dispatchers would take an event in `direction`. */
  hasEnabledHandler(direction: NavigationDirection): boolean {
    return this.#processor.handlerFor(direction) !== undefined;
  }

  /** Calls `listener` when `transitionState`, `history` or `hasEnabledHandler` changes. Returns the way to stop. */
  readonly subscribe = (listener: () => void): (() => void) => {
    const subscription = (): void => listener();
    this.#processor.listeners.add(subscription);
    return () => void this.#processor.listeners.delete(subscription);
  };

  /** Adds a handler, until its `remove()`. Adding it here again does nothing. */
  addHandler(
    handler: NavigationEventHandler,
    { priority = 'default', order = nextHandlerOrder() }: AddHandlerOptions = {},
  ): void {
    this.#assertLive('add a handler to');
    assertPriority(priority);
    if (!Number.isFinite(order)) throw new RangeError(`${order} is not an order. Take one from nextHandlerOrder().`);
    const owner = handlerLinks.get(handler)?.owner;
    if (owner === this) return;
    if (owner) throw new Error('This handler belongs to another dispatcher. Call handler.remove() first.');
    const link: HandlerLink = {
      handler,
      owner: this,
      priority,
      order,
      changed: () => this.#processor.publish(),
      remove: () => this.#processor.removeHandler(link),
    };
    this.#processor.addHandler(link);
  }

  /** Connects an input. Adding it here again does nothing. */
  addInput(input: NavigationEventInput, { priority }: AddInputOptions = {}): void {
    this.#assertLive('add an input to');
    if (priority !== undefined) assertPriority(priority);
    const owner = inputLinks.get(input)?.owner;
    if (owner === this) return;
    if (owner) throw new Error('This input belongs to another dispatcher. Call removeInput(input) on that one first.');
    const { gestures } = this.#processor;
    const link: InputLink = {
      input,
      owner: this,
      priority,
      start: (direction, event) => this.#dispatch(() => gestures.start(input, direction, event)),
      progress: (direction, event) => this.#dispatch(() => gestures.progress(input, direction, event)),
      complete: (direction) =>
        this.#dispatch(() => gestures.end(input, direction, 'Completed', this.#fallbacks[direction])),
      cancel: (direction) => this.#dispatch(() => gestures.end(input, direction, 'Cancelled')),
    };
    this.#processor.addInput(link, () => input.callbacks.onAdded?.(this));
  }

  /** Disconnects an input of this dispatcher, and cancels a gesture that it began. */
  removeInput(input: NavigationEventInput): void {
    this.#assertLive('remove an input from');
    const link = inputLinks.get(input);
    if (link?.owner === this) this.#processor.removeInput(link);
  }

  /** Removes its handlers and inputs and those of its descendants, for good. */
  dispose(): void {
    this.#assertLive('dispose');
    this.#disposed = true;
    for (const child of this.#children) if (!child.#disposed) child.dispose();
    for (const link of this.#processor.inputs.keys()) if (link.owner === this) this.#processor.removeInput(link);
    for (const { handler } of this.#ownHandlers()) handler.remove();
    if (this.#parent) this.#parent.#children.delete(this);
  }

  #dispatch(action: () => void): void {
    if (this.enabled) this.#processor.change(action);
  }

  #ownHandlers(): HandlerLink[] {
    return this.#processor.handlers.filter(({ owner }) => owner === this);
  }

  #assertLive(action: string): void {
    if (!this.#disposed) return;
    throw new Error(`Cannot ${action} a disposed dispatcher. Was it kept after it or its parent was disposed?`);
  }
}

function assertPriority(priority: unknown): void {
  if (priority === 'default' || priority === 'overlay') return;
  throw new RangeError(`Unknown priority "${String(priority)}". Use "default" or "overlay".`);
}
