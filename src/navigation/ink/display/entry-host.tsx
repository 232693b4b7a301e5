import { Text } from 'ink';
import {
  memo,
  type NamedExoticComponent,
  type ReactElement,
  type ReactNode,
  Suspense,
  useContext,
  useLayoutEffect,
  useMemo,
} from 'react';
import { ReducedMotionContext } from '../../../terminal/animation/frame-clock-context.js';
import { InputScope, KeyScopeContext } from '../../../terminal/input/input-scope.js';
import { PortalContent } from '../../../terminal/paint/portal-slots.js';
import { useTerminal } from '../../../terminal/terminal-hooks.js';
import { origins } from '../../core/entries/entry-origin.js';
import type { NavEntry } from '../../core/entries/nav-entry.js';
import { EnclosingEntriesContext, EntryContext, LifecycleContext } from '../entries/entry-context.js';
import { keepMountedKey, useKeepMounted } from '../entries/keep-mounted.js';
import { WayBackContext } from '../state/saved-state-context.js';
import { type ErrorFallback, ScreenBoundary } from './screen-boundary.js';
import type { MountedEntry } from './use-mounted-entries.js';

type EntryHostProps = {
  readonly entry: NavEntry;
  readonly mounted: MountedEntry;
  readonly isDrawn: boolean;
  readonly hearsKeys: boolean;
  readonly loadingFallback: ReactNode;
  readonly errorFallback: ErrorFallback | undefined;
};

/** Holds an entry's content at one place in the React tree, whichever scene draws it. */
export const EntryHost: NamedExoticComponent<EntryHostProps> = memo(function EntryHost({
  entry,
  mounted,
  isDrawn,
  hearsKeys,
  loadingFallback = <Text dimColor>Loading</Text>,
  errorFallback,
}): ReactElement {
  const outer = useContext(EnclosingEntriesContext);
  const enclosing = useMemo(() => [{ entry, keep: mounted.keep }, ...outer], [entry, mounted, outer]);
  useKeepMounted(enclosing, keepMountedKey.read(entry.metadata) === true);
  // Out of sight, an endless animation would keep the frame clock running for nothing.
  const holdsStill = useContext(ReducedMotionContext) || !isDrawn;
  const stack = origins.get(entry)?.stack;
  const wayBack = useContext(WayBackContext);
  if (stack) wayBack?.noteShown(stack);
  const content = (
    <Suspense fallback={loadingFallback}>
      <EntryContent entry={entry} />
    </Suspense>
  );
  return (
    <PortalContent portal={mounted.portal}>
      <InputScope active={hearsKeys}>
        <ReducedMotionContext value={holdsStill}>
          <LifecycleContext value={mounted.lifecycle}>
            <EnclosingEntriesContext value={enclosing}>
              <EntryContext value={entry}>
                {errorFallback ? (
                  <ScreenBoundary entry={entry} fallback={errorFallback}>
                    {content}
                  </ScreenBoundary>
                ) : (
                  content
                )}
              </EntryContext>
            </EnclosingEntriesContext>
          </LifecycleContext>
        </ReducedMotionContext>
      </InputScope>
    </PortalContent>
  );
});

const EntryContent: NamedExoticComponent<{ readonly entry: NavEntry }> = memo(function EntryContent({
  entry,
}): ReactNode {
  const { screens } = useTerminal().router;
  const scope = useContext(KeyScopeContext);
  useLayoutEffect(() => {
    if (!scope) return undefined;
    screens.add(scope);
    return () => void screens.delete(scope);
  }, [screens, scope]);
  return entry.render();
});
