// The executable is a bundle, because Node takes far longer to load a thousand files than a few.
import { basename, join } from 'node:path';
import { build } from 'rolldown';
import { creditsFor } from './credits.js';
import { bundling, root } from './project.js';

/** Native addons, which npm installs for the system at hand. */
const drivers = ['nfc-pcsc', 'pcsc-mini'];

const aliasPath = (file) => join(root, 'scripts/build/aliases', file);

/** Answers the imports that match `id` with a file in aliases/, which says why. */
function alias(file, id, importers = /./) {
  const handler = (_id, importer) => (importers.test(importer) ? aliasPath(file) : null);
  return { name: file, resolveId: { filter: { id }, handler } };
}

const unusedByConf = alias('unused-by-conf.js', /^(ajv|ajv-formats|semver)($|\/)/, /node_modules.conf./);
const commandAliases = [unusedByConf, alias('conf.js', /^conf$/, /versioned-file\.ts$/)];
const appAliases = [
  unusedByConf,
  alias('ink-dev-mode.js', /^\.\/(utils|devtools)\.js$/, /node_modules.ink.build.\w+\.js$/),
  alias('ink-output.js', /^\.\/output\.js$/, /node_modules.ink.build.renderer\.js$/),
  alias('no-ink-on-disk.js', /^node:module$/, /ink-colors\.ts$/),
  alias('string-width.js', /^string-width$/),
  alias('cli-truncate.js', /^cli-truncate$/),
];

/** The commands reach the app's own bundle by its file name. */
const appApart = {
  name: 'app-apart',
  resolveId: { filter: { id: /\/app\/run-app\.js$/ }, handler: () => ({ id: './app.mjs', external: true }) },
};

async function bundle(input, format, plugins) {
  const extension = format === 'esm' ? 'mjs' : 'js';
  const { output } = await build({
    ...bundling,
    input,
    external: drivers,
    transform: { define: { 'process.env.NODE_ENV': '"production"' } },
    plugins,
    // The app needs at once some modules that the commands put off.
    checks: { ineffectiveDynamicImport: format !== 'esm' },
    output: {
      ...bundling.output,
      format,
      // What the app needs at once goes in one file, as Node loads each ES module in several steps.
      ...(format === 'esm' && { codeSplitting: { groups: [{ name: 'first-frame', tags: ['$initial'] }] } }),
      entryFileNames: `[name].${extension}`,
      chunkFileNames: `[name]-[hash].${extension}`,
    },
  });
  return output;
}

/** Returns the text of each file by its name. What the source loads with `import()` is in files of its own. */
export async function buildExecutable(worker) {
  const commands = {
    main: 'src/cli/main.ts',
    [basename(worker)]: `src/${worker}.ts`,
    'real-conf': aliasPath('real-conf.js'),
    'wide-text': aliasPath('wide-text.js'),
  };
  // Node starts CommonJS sooner. The app cannot be that, because Ink awaits its layout engine at the top level.
  const bundles = await Promise.all([
    bundle(commands, 'cjs', [appApart, ...commandAliases]),
    bundle({ app: 'src/app/run-app.tsx' }, 'esm', appAliases),
  ]);
  const chunks = bundles.flat();
  return {
    ...Object.fromEntries(chunks.map(({ fileName, code }) => [fileName, code])),
    'package.json': '{ "type": "commonjs" }\n',
    'THIRD-PARTY-LICENSES.txt': creditsFor(chunks),
  };
}
