import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { bundleProgram } from '../../../scripts/bundle-program.js';

const plain: string = await bundleProgram(fileURLToPath(new URL('clean-up-fixture.tsx', import.meta.url)));
const minified = plain.replace('.mjs', '.min.mjs');
await build({
  entryPoints: [plain],
  outfile: minified,
  bundle: true,
  minify: true,
  format: 'esm',
  platform: 'node',
  define: { 'process.env.NODE_ENV': '"production"' },
  banner: { js: "const require = (await import('node:module')).createRequire(import.meta.url);" },
  // Ink loads its developer tools only on request.
  external: ['*/devtools.js'],
  logLevel: 'error',
});

test.each([
  ["React's development build", [plain], true],
  ['a minified production bundle', [minified], true],
  ['a runtime that hides its call stack', [minified, '--frozen'], false],
])('In %s, no clean-up gives the terminal away', (_name, args, onPurpose) => {
  const output = execFileSync(process.execPath, args, { encoding: 'utf8', env: {} });
  expect(JSON.parse(output)).toEqual({ byCleanUp: false, onPurpose });
});
