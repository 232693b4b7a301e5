import { useLayoutEffect, useState } from 'react';
import { useLatest } from '../../../terminal/across-renders.js';
import { useHearsKeys } from '../../../terminal/input/input-scope.js';
import type { BackEvent, NavigationEventPriority } from '../../core/events/navigation-event.js';
import {
  NavigationEventHandler,
  type NavigationEventHandlerOptions,
  nextHandlerOrder,
} from '../../core/events/navigation-event-handler.js';
import { useNavigationEventDispatcher } from './dispatcher-context.js';

/** Options of `useNavigationEventHandler`. */
export type NavigationEventHandlerHookOptions = NavigationEventHandlerOptions & {
  readonly priority?: NavigationEventPriority;
  /** Describes where the user is, for the dispatcher's history. */
  readonly currentInfo?: unknown;
  readonly backInfo?: readonly unknown[];
  readonly forwardInfo?: readonly unknown[];
};

/** Handles back and forward events while the component's screen is on top. The innermost enabled handler wins. */
export function useNavigationEventHandler(options: NavigationEventHandlerHookOptions): void {
  const {
    backEnabled = true,
    forwardEnabled = false,
    priority = 'default',
    currentInfo,
    backInfo,
    forwardInfo,
  } = options;
  const dispatcher = useNavigationEventDispatcher();
  const isOnTop = useHearsKeys();
  const latest = useLatest(options);
  // Taken while rendering, which goes from parent to child; effects run the other way.
  const [order] = useState(nextHandlerOrder);
  const [handler] = useState(
    () =>
      new NavigationEventHandler({
        backEnabled: false,
        onBackStarted: (event) => latest.current.onBackStarted?.(event),
        onBackProgressed: (event) => latest.current.onBackProgressed?.(event),
        onBackCompleted: () => latest.current.onBackCompleted?.(),
        onBackCancelled: () => latest.current.onBackCancelled?.(),
        onForwardStarted: (event) => latest.current.onForwardStarted?.(event),
        onForwardProgressed: (event) => latest.current.onForwardProgressed?.(event),
        onForwardCompleted: () => latest.current.onForwardCompleted?.(),
        onForwardCancelled: () => latest.current.onForwardCancelled?.(),
      }),
  );
  useLayoutEffect(() => {
    handler.backEnabled = backEnabled && isOnTop;
    handler.forwardEnabled = forwardEnabled && isOnTop;
  }, [handler, backEnabled, forwardEnabled, isOnTop]);
  useLayoutEffect(() => {
    if (currentInfo !== undefined) handler.setInfo(currentInfo, backInfo, forwardInfo);
  }, [handler, currentInfo, backInfo, forwardInfo]);
  useLayoutEffect(() => {
    dispatcher.addHandler(handler, { priority, order });
    return () => handler.remove();
  }, [dispatcher, handler, priority, order]);
}

/** Options of `useBackHandler`. */
export type BackHandlerOptions = { readonly enabled?: boolean; readonly priority?: NavigationEventPriority };

/** Runs `onBack` in place of going back. */
export function useBackHandler(onBack: () => void, options: BackHandlerOptions = {}): void {
  useNavigationEventHandler({ backEnabled: options.enabled, priority: options.priority, onBackCompleted: onBack });
}

/** Like `useBackHandler`, and returns the gesture's latest event while it is under way, to draw a preview from. */
export function usePredictiveBackHandler(onBack: () => void, options: BackHandlerOptions = {}): BackEvent | undefined {
  const [event, setEvent] = useState<BackEvent>();
  useNavigationEventHandler({
    backEnabled: options.enabled,
    priority: options.priority,
    onBackStarted: setEvent,
    onBackProgressed: setEvent,
    onBackCancelled: () => setEvent(undefined),
    onBackCompleted(): void {
      setEvent(undefined);
      onBack();
    },
  });
  return event;
}
