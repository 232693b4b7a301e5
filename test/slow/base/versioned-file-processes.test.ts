import { execFile } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { VersionedFile } from '../../../src/base/versioned-file.js';
import { tempFolder } from '../../support/temp-folder.js';

function rig() {
  const outfile = join(tempFolder(), 'writer.cjs');
  const entryPoints = [fileURLToPath(new URL('counting-writer.ts', import.meta.url))];
  buildSync({ entryPoints, outfile, bundle: true, minify: true, platform: 'node', logLevel: 'error' });
  const folder = tempFolder();
  const onNotice = ({ message }) => expect.fail(message);
  const options = { folder, name: 'count', version: 1, parse: (data) => data, defaults: { count: 0 }, onNotice };
  const write = (...args) =>
    new Promise((resolve) => {
      execFile(process.execPath, [outfile, folder, ...args.map(String)], { env: {} }, (error, stdout) =>
        resolve({ error, saves: stdout.split('\n').length - 1 }),
      );
    });
  return { folder, write, file: new VersionedFile(options) };
}

test('four processes at once lose no update', async () => {
  const { write, file } = rig();
  expect(await Promise.all([1, 2, 3, 4].map(() => write(50)))).toEqual(Array(4).fill({ error: null, saves: 50 }));
  expect(file.read().count).toBe(200);
});

test('kill -9 at 200 seeded moments of saving leaves the old value or the new, and blocks nobody', async () => {
  const { folder, write, file } = rig();
  const outcomes = new Set();
  for (const call of fc.sample(fc.noBias(fc.integer({ min: 1, max: 100 })), { seed: 9, numRuns: 200 })) {
    const before = file.read().count;
    const { error, saves } = await write(1000, call);
    expect(error?.signal).toBe('SIGKILL');
    outcomes.add(file.read().count - before - saves);
  }
  expect([...outcomes].sort()).toEqual([0, 1]);
  file.update((value) => value);
  expect(readdirSync(folder)).toEqual(['count.json']);
}, 240_000);
