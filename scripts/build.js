// Builds the executable (one bundle with its own React and Ink) and the library entry points (which share the host's).
import { execFileSync } from 'node:child_process';
import { existsSync, rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const present = (entries) => Object.fromEntries(Object.entries(entries).filter(([, path]) => existsSync(path)));
const worker = { 'pcsc-worker': 'src/card/transports/pcsc/pcsc-worker.ts' };
const common = {
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
  logLevel: 'error',
};

/** Ink loads React DevTools only under DEV=true, and the package is not installed. */
const withoutDevtools = {
  name: 'without-devtools',
  setup(bundler) {
    bundler.onLoad({ filter: /ink[\\/]build[\\/]devtools\.js$/ }, () => ({ contents: '' }));
  },
};

await build({
  ...common,
  entryPoints: present({ main: 'src/cli/main.ts', ...worker }),
  outdir: 'dist/cli',
  external: ['nfc-pcsc'],
  define: { 'process.env.NODE_ENV': '"production"' },
  banner: {
    js: "import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);",
  },
  plugins: [withoutDevtools],
});

if (!process.argv.includes('--cli')) {
  rmSync('dist/lib', { recursive: true, force: true });
  await build({
    ...common,
    entryPoints: present({
      navigation: 'src/navigation/index.ts',
      ui: 'src/ui/index.ts',
      card: 'src/operations/index.ts',
      testing: 'src/testing/index.ts',
      ...worker,
    }),
    outdir: 'dist/lib',
    packages: 'external',
  });
  const emit = ['--noEmit', 'false', '--declaration', '--emitDeclarationOnly', '--outDir', 'dist/types'];
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', ...emit], { stdio: 'inherit' });
}
