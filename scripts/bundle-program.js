import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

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
    },
  });
  return outfile;
}
