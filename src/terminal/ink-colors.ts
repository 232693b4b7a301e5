import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import ownChalk, { type ChalkInstance } from 'chalk';

let chalks: readonly ChalkInstance[] = [ownChalk];
let search: Promise<void> | undefined;
let users = 0;
let levels: ChalkInstance['level'][] = [];

/** Finds Ink's copy of chalk, which may differ from ours. Await it before the first `forceInkColors`. */
export function findInkColors(): Promise<void> {
  search ??= (async (): Promise<void> => {
    try {
      const path = createRequire(createRequire(import.meta.url).resolve('ink')).resolve('chalk');
      chalks = [ownChalk, (await import(pathToFileURL(path).href)).default];
    } catch {
      // In a bundle there is no Ink on disk, and ours is the only copy within reach.
    }
  })();
  return search;
}

/**
 * Ink styles text through chalk, which turns itself off without a terminal and under `CI`. This turns it fully on until
 * the returned function is called. The host may share that chalk, so call it soon.
 */
export function forceInkColors(): () => void {
  if (users++ === 0) levels = chalks.map((chalk) => chalk.level);
  for (const chalk of chalks) chalk.level = 3;
  return () => {
    if (--users === 0) for (const [at, chalk] of chalks.entries()) chalk.level = levels[at] ?? 0;
  };
}

/** Ink styles a text only as it is painted, so the painter alone needs all colours. They are reduced when written. */
export function withInkColors<Result>(paint: () => Result): Result {
  const restore = forceInkColors();
  try {
    return paint();
  } finally {
    restore();
  }
}
