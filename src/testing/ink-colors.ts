import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import type { ChalkInstance } from 'chalk';

let copies: Promise<ChalkInstance[]> | undefined;
let users = 0;
let levels: ChalkInstance['level'][] = [];

async function loadCopies(): Promise<ChalkInstance[]> {
  const here = createRequire(import.meta.url);
  const paths = new Set([here.resolve('chalk'), createRequire(here.resolve('ink')).resolve('chalk')]);
  return Promise.all([...paths].map(async (path) => (await import(pathToFileURL(path).href)).default));
}

/**
 * Ink colours text through chalk, which turns itself off without a terminal. This turns on Ink's copy and ours,
 * which may differ, until the returned function is called.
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
