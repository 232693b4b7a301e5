import { type Context, createContext, type ReactElement, type ReactNode, useContext, useLayoutEffect } from 'react';
import { useFrameClock } from '../../terminal/animation/frame-clock-context.js';
import { HostedStage } from '../../terminal/hosted/hosted-stage.js';
import { InputScope } from '../../terminal/input/input-scope.js';
import { TerminalContext, useTerminal } from '../../terminal/terminal-hooks.js';
import { confStorage } from '../core/state/conf-storage.js';
import type { NavigationStorage } from '../core/state/navigation-storage.js';
import { BackKeys } from './back/back-keys.js';
import { SavedStateRoot } from './state/saved-state-context.js';
import { useOwnViewModelStore, ViewModelContext } from './state/view-models.js';

/** Props of `NavigationRoot`. */
export type NavigationRootProps = {
  /** Saves stacks and saveable state through `conf`, in the user's folder for an app of this name. */
  readonly appName?: string;
  /** Saves them here instead. With neither, nothing outlives the process. */
  readonly storage?: NavigationStorage;
  /** Starts as if nothing was saved. */
  readonly fresh?: boolean;
  /** Under Ink's own `render`: fills the window, instead of being as tall as its content. */
  readonly fullHeight?: boolean;
  /**
   * Whether ESC and a key that arrive together are Alt and that key, or Esc and then the key. By default they are Alt
   * wherever something could want that. In a text field they always are.
   */
  readonly altKeys?: boolean;
  /** How many milliseconds a lone ESC waits for the rest of a key. The default is 50, or 250 over SSH. */
  readonly escapeDelay?: number;
  /** Runs when the user goes back and nothing handles it. */
  readonly onBackFallback?: () => void;
  readonly children?: ReactNode;
};

/** Set by the testing kit, so that a root with an `appName` does not touch the disk. */
export const TestStorageContext: Context<NavigationStorage | undefined> = createContext<NavigationStorage | undefined>(
  undefined,
);

/**
 * Provides what navigation needs: decoded input, back events, saved state and view models. After a restored screen has
 * thrown, the next start tries it again, and then steps back to the nearest screen that works. If the error came from a
 * promise or a timer before the first key, the next start opens one screen further back. The screens that remain keep
 * their state.
 */
export function NavigationRoot(props: NavigationRootProps): ReactElement {
  const { clock } = useFrameClock();
  if (useContext(TerminalContext)) return <Providers {...props} />;
  return (
    <HostedStage clock={clock} fullHeight={props.fullHeight ?? false}>
      <Providers {...props} />
    </HostedStage>
  );
}

function Providers({
  appName,
  storage,
  fresh = false,
  altKeys,
  escapeDelay,
  onBackFallback,
  children,
}: NavigationRootProps): ReactElement {
  const { decoder, router } = useTerminal();
  const testStorage = useContext(TestStorageContext);
  const openStorage = (): NavigationStorage | undefined =>
    storage ?? (appName === undefined ? undefined : (testStorage ?? confStorage({ appName })));
  useLayoutEffect(() => {
    if (altKeys !== undefined) router.altKeys = altKeys;
    if (escapeDelay !== undefined) decoder.escapeDelayMs = escapeDelay;
  }, [decoder, router, altKeys, escapeDelay]);
  return (
    <BackKeys onBackFallback={onBackFallback}>
      <SavedStateRoot openStorage={openStorage} fresh={fresh}>
        <ViewModelRoot>
          <InputScope active>{children}</InputScope>
        </ViewModelRoot>
      </SavedStateRoot>
    </BackKeys>
  );
}

/** Beneath the saved state, so that no view model outlives an attempt that failed. */
function ViewModelRoot({ children }: { readonly children: ReactNode }): ReactElement {
  return <ViewModelContext value={useOwnViewModelStore()}>{children}</ViewModelContext>;
}
