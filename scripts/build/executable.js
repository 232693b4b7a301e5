// The executable is a bundle, because Node takes far longer to load a thousand files than a few.
import { basename, join } from 'node:path';
import { build } from 'esbuild';
import { creditsFor } from './credits.js';
import { bundling, declaredPackages, root } from './project.js';

/** The declared packages that start-up needs. The others, and so all cryptography, are imported as npm installed them. */
const bundledPackages = [
  '@material/material-color-utilities',
  'cbor2',
  'chalk',
  'cli-boxes',
  'cli-truncate',
  'conf',
  'env-paths',
  'ink',
  'react',
  'string-width',
  'valibot',
  'wrap-ansi',
];

/** Who imports, what they ask for, and the file in aliases/ that they get. Each file says why. */
const aliases = [
  [/node_modules.conf./, /^(ajv|ajv-formats|semver)($|\/)/, 'unused-by-conf.js'],
  [/node_modules.ink.build.\w+\.js$/, /^\.\/(utils|devtools)\.js$/, 'ink-dev-mode.js'],
  [/ink-colors\.ts$/, /^node:module$/, 'no-ink-on-disk.js'],
];

const aliasPlugin = {
  name: 'aliases',
  setup(bundler) {
    for (const [importers, filter, file] of aliases) {
      const path = join(root, 'scripts/build/aliases', file);
      bundler.onResolve({ filter }, ({ importer }) => (importers.test(importer) ? { path } : undefined));
    }
  },
};

/** Returns the text of each file by its name. Each `import()` in the source stays one, and loads files of its own. */
export async function buildExecutable(worker) {
  const { outputFiles, metafile } = await build({
    ...bundling,
    entryPoints: { main: 'src/cli/main.ts', [basename(worker)]: `src/${worker}.ts` },
    outdir: 'dist/cli',
    splitting: true,
    external: declaredPackages.filter((name) => !bundledPackages.includes(name)),
    define: { 'process.env.NODE_ENV': '"production"' },
    // Bundled CommonJS packages reach Node's own modules through this.
    banner: { js: 'const require = process.getBuiltinModule;' },
    plugins: [aliasPlugin],
  });
  const copied = Object.keys(metafile.inputs).find((path) => /node_modules\/@(noble|scure)\//.test(path));
  if (copied) throw new Error(`Cryptography must not be bundled, but ${copied} was. Add its package to dependencies.`);
  return {
    ...Object.fromEntries(outputFiles.map(({ path, text }) => [basename(path), text])),
    'THIRD-PARTY-LICENSES.txt': creditsFor(metafile),
  };
}
