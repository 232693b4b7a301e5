import { type ReactElement, type ReactNode, useContext, useLayoutEffect, useState } from 'react';
import { asError } from '../../../base/errors.js';
import { ErrorBoundary } from '../../../terminal/error-boundary.js';
import { FocusScope } from '../../../terminal/input/focus-scope.js';
import { KeyScopeContext } from '../../../terminal/input/input-scope.js';
import { origins } from '../../core/entries/entry-origin.js';
import type { NavEntry } from '../../core/entries/nav-entry.js';
import { BackStackContext } from '../entries/use-navigator.js';

/** What the `errorFallback` of a display is given. */
export type ScreenFailure = {
  readonly error: Error;
  /** Mounts the screen anew, with its saveable state and its view models. */
  readonly retry: () => void;
};

export type ErrorFallback = (failure: ScreenFailure) => ReactNode;

type ScreenBoundaryProps = {
  readonly entry: NavEntry;
  readonly fallback: ErrorFallback;
  readonly children: ReactNode;
};

/** Shows a fallback in place of a screen whose render, effect or key handler has thrown. */
export function ScreenBoundary({ entry, fallback, children }: ScreenBoundaryProps): ReactElement {
  const [error, setError] = useState<Error>();
  const scope = useContext(KeyScopeContext);
  const fail = (thrown: unknown): void => setError(asError(thrown));
  useLayoutEffect(() => (error ? undefined : scope?.catchErrors(fail)), [scope, error]);
  if (!error) return <ErrorBoundary onError={fail}>{children}</ErrorBoundary>;
  // The decorators may be what threw, so the fallback stands outside them, with only what it needs to offer a way out.
  return (
    <BackStackContext value={origins.get(entry)?.stack}>
      <FocusScope>
        <Fallback draw={fallback} error={error} retry={() => setError(undefined)} />
      </FocusScope>
    </BackStackContext>
  );
}

/** A component of its own, so that a fallback may use hooks. */
function Fallback({ draw, ...failure }: ScreenFailure & { readonly draw: ErrorFallback }): ReactNode {
  return draw(failure);
}
