import {
  type Context,
  createContext,
  type ReactElement,
  type ReactNode,
  useContext,
  useLayoutEffect,
  useState,
  useSyncExternalStore,
} from 'react';
import { useOnUnmount } from '../../../terminal/across-renders.js';
import type { NavigationEventHistory, NavigationTransitionState } from '../../core/events/navigation-event.js';
import { NavigationEventDispatcher } from '../../core/events/navigation-event-dispatcher.js';

export const DispatcherContext: Context<NavigationEventDispatcher | undefined> = createContext<
  NavigationEventDispatcher | undefined
>(undefined);

/** The nearest dispatcher of back and forward events. */
export function useNavigationEventDispatcher(): NavigationEventDispatcher {
  const dispatcher = useContext(DispatcherContext);
  if (!dispatcher)
    throw new Error(
      'There is no dispatcher of back events here. Is the component outside <NavigationRoot> and <NavDisplay>?',
    );
  return dispatcher;
}

/** The gesture under way, if any. The component renders again at each step of it. */
export function useNavigationTransitionState(): NavigationTransitionState {
  const dispatcher = useNavigationEventDispatcher();
  return useSyncExternalStore(dispatcher.subscribe, () => dispatcher.transitionState);
}

/** Where the user is, and where back and forward lead, as the enabled handlers describe it. */
export function useNavigationHistory(): NavigationEventHistory {
  const dispatcher = useNavigationEventDispatcher();
  return useSyncExternalStore(dispatcher.subscribe, () => dispatcher.history);
}

/** Props of `NavigationEventScope`. */
export type NavigationEventScopeProps = { readonly enabled?: boolean; readonly children?: ReactNode };

/** Gives the handlers inside a child dispatcher, which can be disabled as one and is disposed on unmount. */
export function NavigationEventScope({ enabled = true, children }: NavigationEventScopeProps): ReactElement {
  const parent = useNavigationEventDispatcher();
  const [dispatcher] = useState(() => new NavigationEventDispatcher({ parent }));
  useLayoutEffect(() => {
    dispatcher.enabled = enabled;
  }, [dispatcher, enabled]);
  useOnUnmount(() => dispatcher.isDisposed || dispatcher.dispose());
  return <DispatcherContext value={dispatcher}>{children}</DispatcherContext>;
}
