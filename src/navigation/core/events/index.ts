export {
  type BackEvent,
  backEvent,
  type NavigationDirection,
  type NavigationEventHistory,
  type NavigationEventPriority,
  type NavigationTransitionState,
  type SwipeEdge,
} from './navigation-event.js';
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
  nextHandlerOrder,
} from './navigation-event-handler.js';
export { NavigationEventInput, type NavigationEventInputCallbacks } from './navigation-event-input.js';
