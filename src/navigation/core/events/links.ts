import type { BackEvent, NavigationDirection, NavigationEventPriority } from './navigation-event.js';
import type { NavigationEventHandler } from './navigation-event-handler.js';
import type { NavigationEventInput } from './navigation-event-input.js';

/** What the processor needs to know of a dispatcher. */
export type Owner = { readonly enabled: boolean };

export type HandlerLink = {
  readonly handler: NavigationEventHandler;
  readonly owner: Owner;
  readonly priority: NavigationEventPriority;
  readonly order: number;
  changed(): void;
  remove(): void;
};

export type InputLink = {
  readonly input: NavigationEventInput;
  readonly owner: Owner;
  readonly priority: NavigationEventPriority | undefined;
  start(direction: NavigationDirection, event: BackEvent): void;
  progress(direction: NavigationDirection, event: BackEvent): void;
  complete(direction: NavigationDirection): void;
  cancel(direction: NavigationDirection): void;
};

// Kept beside the classes so that the wiring is no part of their public shape.
export const handlerLinks = new WeakMap<NavigationEventHandler, HandlerLink>();
export const inputLinks = new WeakMap<NavigationEventInput, InputLink>();
