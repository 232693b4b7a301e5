import { useLayoutEffect, useState } from 'react';

/** How far below the caller React's frame is looked for, as a clean-up may call through helpers. */
const SEARCHED_FRAMES = 8;

/** The place in React's code from which it calls the clean-up of an effect. */
let cleanupSite: string | undefined;

/** The places in the code that led to the call of `callee`, nearest first. */
function callersOf(callee: (...values: never[]) => unknown, count: number): string[] {
  const { prepareStackTrace, stackTraceLimit } = Error;
  const trace: { stack?: unknown } = {};
  Error.stackTraceLimit = count;
  Error.prepareStackTrace = (_error, sites) => sites.map((site) => `${site.getFileName()} ${site.getPosition()}`);
  try {
    Error.captureStackTrace(trace, callee);
    return Array.isArray(trace.stack) ? trace.stack : [];
  } finally {
    Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  }
}

function noteCleanupSite(): void {
  cleanupSite ??= callersOf(noteCleanupSite, 1)[0];
}

/** Has React run one clean-up of ours, to learn where it calls them from. No name is used, so minifying is safe. */
export function useCleanupProbe(): void {
  const [isKnown, setKnown] = useState(cleanupSite !== undefined);
  useLayoutEffect(() => {
    if (isKnown) return undefined;
    setKnown(true);
    return noteCleanupSite;
  }, [isKnown]);
}

/** Whether the clean-up of an effect is running. React has no way to ask this, so it is read from the call stack. */
export function isInEffectCleanup(): boolean {
  return cleanupSite === undefined || callersOf(isInEffectCleanup, SEARCHED_FRAMES).includes(cleanupSite);
}
