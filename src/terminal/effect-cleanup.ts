import { Component, createElement, type ReactNode, useLayoutEffect, useState } from 'react';

/** How far below the caller React's frame is looked for, as a clean-up may call through helpers. */
const SEARCHED_FRAMES = 24;

/** The places in React's code from which it calls the clean-up of an effect, and that of a class. */
const cleanupSites = new Set<string>();

/** The places in the code that led to the call of `callee`, nearest first. It is empty if the runtime won't tell. */
function callersOf(callee: (...values: never[]) => unknown, count: number): string[] {
  const { prepareStackTrace, stackTraceLimit } = Error;
  const trace: { stack?: unknown } = {};
  try {
    Error.stackTraceLimit = count;
    Error.prepareStackTrace = (_error, sites) =>
      sites.map((site) => `${site.getFileName()}:${site.getLineNumber()}:${site.getColumnNumber()}`);
    Error.captureStackTrace(trace, callee);
    return Array.isArray(trace.stack) ? trace.stack : [];
  } catch {
    return [];
  } finally {
    // Unlike an assignment, this does not throw where `Error` is frozen.
    Reflect.set(Error, 'prepareStackTrace', prepareStackTrace);
    Reflect.set(Error, 'stackTraceLimit', stackTraceLimit);
  }
}

function noteCleanupSite(): void {
  for (const site of callersOf(noteCleanupSite, 1)) cleanupSites.add(site);
}

class UnmountProbe extends Component {
  override componentWillUnmount = noteCleanupSite;

  override render(): undefined {}
}

/** Has React run clean-ups of ours, to learn where it calls them from. No name is used, so minifying is safe. */
export function CleanupProbe(): ReactNode {
  const [isKnown, setKnown] = useState(cleanupSites.size > 0);
  useLayoutEffect(() => {
    if (isKnown) return undefined;
    setKnown(true);
    return noteCleanupSite;
  }, [isKnown]);
  return !isKnown && createElement(UnmountProbe);
}

/**
 * Whether the clean-up of an effect is running. React has no way to ask this, so it is read from the call stack. If
 * that cannot be read, the answer is yes: the app then keeps the terminal, which is the lesser harm.
 */
export function isInEffectCleanup(): boolean {
  const callers = callersOf(isInEffectCleanup, SEARCHED_FRAMES);
  return cleanupSites.size === 0 || callers.length === 0 || callers.some((site) => cleanupSites.has(site));
}
