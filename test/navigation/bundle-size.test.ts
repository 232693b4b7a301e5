import { build } from 'esbuild';
import { expect, test } from 'vitest';

test('a program that imports only BackStack and defineKey bundles to under 15 kB, with no package in it', async () => {
  const { outputFiles, metafile } = await build({
    stdin: { contents: "export { BackStack, defineKey } from './src/navigation/index.ts';", resolveDir: '.' },
    bundle: true,
    write: false,
    metafile: true,
    format: 'esm',
    platform: 'node',
    external: ['ink', 'react'],
  });
  const [{ inputs, imports }] = Object.values(metafile.outputs);
  const bundled = Object.keys(inputs).filter((path) => inputs[path].bytesInOutput > 0);
  expect(outputFiles[0].contents.length).toBeLessThan(15_000);
  expect({ bundledPackages: bundled.filter((path) => path.includes('node_modules')), imports }).toEqual({
    bundledPackages: [],
    imports: [],
  });
});
