import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { tempFolder } from '../../support/temp-folder.js';

test("loading the storage leaves a program's signal listeners alone, and adds none", () => {
  const outfile = join(tempFolder(), 'program.cjs');
  const contents = `
    process.once('SIGTERM', () => {});
    import('./src/base/versioned-file.ts').then(() =>
      console.log(['SIGTERM', 'SIGINT', 'SIGUSR2'].map((signal) => process.listenerCount(signal)).join()));`;
  buildSync({ stdin: { contents, resolveDir: '.' }, outfile, bundle: true, platform: 'node', logLevel: 'error' });
  expect(execFileSync(process.execPath, [outfile], { encoding: 'utf8' })).toBe('1,0,0\n');
});
