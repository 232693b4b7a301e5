// The executable is a bundle, because Node takes far longer to load a thousand files than a few.
import { basename, join } from 'node:path';
import { build } from 'rolldown';
import { creditsFor } from './credits.js';
import { bundling, declaredPackages, packageOf, root } from './project.js';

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
const installedPackages = declaredPackages.filter((name) => !bundledPackages.includes(name));

/** Who imports, what they ask for, and the file in aliases/ that they get. Each file says why. */
const aliases = [
  [/node_modules.conf./, /^(ajv|ajv-formats|semver)($|\/)/, 'unused-by-conf.js'],
  [/node_modules.ink.build.\w+\.js$/, /^\.\/(utils|devtools)\.js$/, 'ink-dev-mode.js'],
  [/ink-colors\.ts$/, /^node:module$/, 'no-ink-on-disk.js'],
];

const aliasPlugins = aliases.map(([importers, id, file]) => ({
  name: file,
  resolveId: {
    filter: { id },
    handler: (_id, importer) => (importers.test(importer) ? join(root, 'scripts/build/aliases', file) : null),
  },
}));

/** Returns the text of each file by its name. Each `import()` in the source stays one, and loads files of its own. */
export async function buildExecutable(worker) {
  const { output } = await build({
    ...bundling,
    input: { main: 'src/cli/main.ts', [basename(worker)]: `src/${worker}.ts` },
    external: (id) => installedPackages.includes(packageOf(id)),
    transform: { define: { 'process.env.NODE_ENV': '"production"' } },
    plugins: aliasPlugins,
  });
  const copied = output.flatMap(({ moduleIds }) => moduleIds).find((path) => /node_modules.@(noble|scure)/.test(path));
  if (copied) throw new Error(`Cryptography must not be bundled, but ${copied} was. Add its package to dependencies.`);
  return {
    ...Object.fromEntries(output.map(({ fileName, code }) => [fileName, code])),
    'THIRD-PARTY-LICENSES.txt': creditsFor(output),
  };
}
