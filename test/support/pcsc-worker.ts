import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { afterAll } from 'vitest';
import { type DriverName, driverNames } from '../../src/card/transports/pcsc/driver.js';

const inProject = (path: string): string => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/**
 * Bundles the PC/SC worker, for tests that run the transport from source, and returns its path. Beside it are the
 * installed drivers, or else only stand-ins with the given sources. Call it at the top of a test file.
 */
export function buildPcscWorker(standIns?: Partial<Record<DriverName, string>>): string {
  const folder = mkdtempSync(join(tmpdir(), 'pcsc-worker-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  const outfile = join(folder, 'pcsc-worker.mjs');
  const entryPoints = [inProject('src/card/transports/pcsc/pcsc-worker.ts')];
  buildSync({ entryPoints, outfile, bundle: true, format: 'esm', platform: 'node', external: [...driverNames] });
  const modules = join(folder, 'node_modules');
  if (!standIns) symlinkSync(inProject('node_modules'), modules);
  for (const [name, source] of Object.entries(standIns ?? {})) {
    mkdirSync(join(modules, name), { recursive: true });
    writeFileSync(join(modules, name, 'index.js'), source);
  }
  return outfile;
}
