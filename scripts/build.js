// Builds dist/: the executable, with its own React and Ink, and unless --cli is given the library, which shares the host's.
import { mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { creditsFor } from './build/credits.js';
import { declarationsOf } from './build/declarations.js';
import { importOnce } from './build/import-once.js';
import { patches } from './build/patches.js';
import { standalone } from './build/standalone.js';

const root = fileURLToPath(new URL('..', import.meta.url));
process.chdir(root);

const worker = { 'pcsc-worker': 'src/card/transports/pcsc/pcsc-worker.ts' };
const library = {
  navigation: 'src/navigation/index.ts',
  ui: 'src/ui/index.ts',
  card: 'src/operations/index.ts',
  testing: 'src/testing/index.ts',
};

/** ASCII is several times quicker to read than UTF-8. esbuild escapes all else, save in regular expressions. */
const toAscii = (code) =>
  code.replace(/[\x80-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** Returns the files by name, with the credits for the packages in them. */
async function bundle(options) {
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    outdir: 'out',
    write: false,
    metafile: true,
    bundle: true,
    platform: 'node',
    target: 'node20.19',
    legalComments: 'none',
    logLevel: 'error',
    ...options,
    plugins: [patches, ...(options.plugins ?? [])],
  });
  const files = outputFiles.map(({ path, text }) => [path.slice(join(root, 'out/').length), toAscii(text)]);
  return { ...Object.fromEntries(files), 'THIRD-PARTY-LICENSES.txt': creditsFor(metafile) };
}

/** Makes `files` all that a folder holds. Each is swapped in whole, so a program that starts meanwhile still runs. */
function publish(folder, files) {
  const paths = Object.keys(files).map((name) => join(folder, name));
  for (const [name, text] of Object.entries(files)) {
    const [path, draft] = [join(folder, name), join('dist', `.draft-${process.pid}`)];
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(draft, text);
    renameSync(draft, path);
  }
  for (const name of readdirSync(folder, { recursive: true })) {
    const path = join(folder, name);
    if (!paths.some((kept) => kept.startsWith(path))) rmSync(path, { recursive: true, force: true });
  }
}

// CommonJS, because Node's module loader is slow to start and gives no way to a code cache before Node 22.
publish('dist/cli', {
  'package.json': '{ "type": "commonjs" }\n',
  ...(await bundle({
    entryPoints: { ...worker, app: 'src/app/run-app.tsx', main: 'src/cli/main.ts' },
    format: 'cjs',
    supported: { 'dynamic-import': false },
    minify: true,
    lineLimit: 500,
    external: ['nfc-pcsc'],
    define: { 'process.env.NODE_ENV': '"production"', 'import.meta.url': '__fileUrl' },
    plugins: [standalone, importOnce],
  })),
});

if (!process.argv.includes('--cli')) {
  const external = ['react', 'ink', 'valibot', 'nfc-pcsc'];
  publish(
    'dist/lib',
    await bundle({ entryPoints: { ...worker, ...library }, format: 'esm', splitting: true, external }),
  );
  publish('dist/types', declarationsOf(Object.values(library)));
}
