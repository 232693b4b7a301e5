#!/usr/bin/env node
const { existsSync } = require('node:fs');
const { enableCompileCache } = require('node:module');
const { isAbsolute, join } = require('node:path');

/** Node's own choice is the temporary folder, which on Linux other users can write to. */
function cacheFolder({ XDG_CACHE_HOME, HOME, LOCALAPPDATA } = process.env) {
  const caches = process.platform === 'win32' ? LOCALAPPDATA : XDG_CACHE_HOME || (HOME && join(HOME, '.cache'));
  return caches && isAbsolute(caches) ? join(caches, 'tapstack') : undefined;
}

const root = join(__dirname, '..');
if (existsSync(join(root, 'dist/cli/main.js'))) {
  // Node has a compile cache from version 22.8.
  if (enableCompileCache && cacheFolder()) enableCompileCache(cacheFolder());
  // tapstack fetches nothing. With fetch, Ink's layout engine would load an HTTP client to decode its own data: URL.
  delete globalThis.fetch;
  require('../dist/cli/main.js');
} else {
  const isClone = existsSync(join(root, 'scripts/prepare.js'));
  const fix = isClone ? `In ${root}, run: npm run prepare` : 'Install it again, without --ignore-scripts.';
  console.error(`Error: This copy of tapstack has not been built.\n${fix}`);
  process.exitCode = 1;
}
