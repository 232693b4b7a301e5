export { type BackEvent, backEvent, type SwipeEdge } from './back-event.js';
export { nextHandlerOrder } from './handler-order.js';
export {
  type AddHandlerOptions,
  type AddInputOptions,
  NavigationEventDispatcher,
  type NavigationEventDispatcherOptions,
} from './navigation-event-dispatcher.js';
export {
  type NavigationEventCallbacks,
  NavigationEventHandler,
  type NavigationEventHandlerOptions,
} from './navigation-event-handler.js';
export { NavigationEventInput, type NavigationEventInputCallbacks } from './navigation-event-input.js';
export type {
  NavigationDirection,
  NavigationEventHistory,
  NavigationEventPriority,
  NavigationTransitionState,
} from './navigation-event-state.js';
