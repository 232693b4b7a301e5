import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { afterAll } from 'vitest';

const inProject = (path: string): string => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/**
 * Bundles the PC/SC worker, for tests that run the transport from source, and returns its path. Beside it is the
 * installed nfc-pcsc, none at all, or a module with the given source. Call it at the top of a test file.
 */
export function buildPcscWorker(addon: 'installed' | 'missing' | { readonly source: string } = 'installed'): string {
  const folder = mkdtempSync(join(tmpdir(), 'pcsc-worker-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  const outfile = join(folder, 'pcsc-worker.mjs');
  const entryPoints = [inProject('src/card/transports/pcsc/pcsc-worker.ts')];
  buildSync({ entryPoints, outfile, bundle: true, format: 'esm', platform: 'node', external: ['nfc-pcsc'] });
  const modules = join(folder, 'node_modules');
  mkdirSync(modules);
  if (addon === 'installed') symlinkSync(inProject('node_modules/nfc-pcsc'), join(modules, 'nfc-pcsc'));
  else if (addon !== 'missing') {
    mkdirSync(join(modules, 'nfc-pcsc'));
    writeFileSync(join(modules, 'nfc-pcsc', 'index.js'), addon.source);
  }
  return outfile;
}
