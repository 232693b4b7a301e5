import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import ownChalk, { type ChalkInstance } from 'chalk';

let copies: Promise<ChalkInstance[]> | undefined;
let users = 0;
let levels: ChalkInstance['level'][] = [];

async function loadCopies(): Promise<ChalkInstance[]> {
  try {
    const path = createRequire(createRequire(import.meta.url).resolve('ink')).resolve('chalk');
    return [ownChalk, (await import(pathToFileURL(path).href)).default];
  } catch {
    // In a bundle there is no Ink on disk, and ours is the only copy within reach.
    return [ownChalk];
  }
}

/**
 * Ink styles text through chalk, which turns itself off without a terminal and under `CI`. This turns Ink's copy and
 * ours, which may differ, fully on until the returned function is called. Colours are reduced when cells are written.
 */
export async function forceInkColors(): Promise<() => void> {
  copies ??= loadCopies();
  const chalks = await copies;
  if (users++ === 0) levels = chalks.map((chalk) => chalk.level);
  for (const chalk of chalks) chalk.level = 3;
  return () => {
    if (--users === 0) for (const [at, chalk] of chalks.entries()) chalk.level = levels[at] ?? 0;
  };
}
