// The executable is a bundle, because Node takes far longer to load a thousand files than a few.
import { basename } from 'node:path';
import { build } from 'rolldown';
import { alias, aliasPath, confAliases } from './aliases.js';
import { creditsFor } from './credits.js';
import { bundling } from './project.js';

/** Native addons, which npm installs for the system at hand. */
const drivers = ['nfc-pcsc', 'pcsc-mini'];

const appAliases = [
  ...confAliases,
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
    'wide-text': aliasPath('wide-text.js'),
  };
  // Node starts CommonJS sooner. The app cannot be that, because Ink awaits its layout engine at the top level.
  const bundles = await Promise.all([
    bundle(commands, 'cjs', [appApart]),
    bundle({ app: 'src/app/run-app.tsx' }, 'esm', appAliases),
  ]);
  const chunks = bundles.flat();
  return {
    ...Object.fromEntries(chunks.map(({ fileName, code }) => [fileName, code])),
    'package.json': '{ "type": "commonjs" }\n',
    'THIRD-PARTY-LICENSES.txt': creditsFor(chunks),
  };
}
