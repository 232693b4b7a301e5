import { constants } from 'node:os';

const signals = Object.keys(constants.signals);
const listenersOf = (signal: string): unknown[] => process.rawListeners(signal);
const earlier = new Set(signals.flatMap(listenersOf));

/** Removes the signal listeners that were added after this module was loaded. Import it just before the culprit. */
export function dropNewSignalListeners(): void {
  for (const signal of signals)
    for (const listener of listenersOf(signal)) if (!earlier.has(listener)) process.off(signal, listener as () => void);
}
