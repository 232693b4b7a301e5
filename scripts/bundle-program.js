import { createRequire } from 'node:module';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const { resolve } = createRequire(import.meta.url);
const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** Bundles a program with the library's source, so that Node can run it without a build. Packages stay outside. */
export async function bundleProgram(entry) {
  const outfile = inProject(`node_modules/.cache/tapstack/${basename(entry, '.tsx')}.mjs`);
  await build({
    entryPoints: [entry],
    outfile,
    bundle: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
    jsx: 'automatic',
    logLevel: 'error',
    alias: {
      'tapstack/navigation': inProject('src/navigation/index.ts'),
      'tapstack/ui': inProject('src/ui/index.ts'),
      'tapstack/testing': inProject('src/testing/index.ts'),
      // As in the built library, conf is copied in without its exit hook.
      conf: resolve('conf'),
      atomically: resolve('atomically'),
      'when-exit': inProject('scripts/build/aliases/no-exit-hook.js'),
    },
  });
  return outfile;
}
