import { execFile } from 'node:child_process';
import * as fs from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test, vi } from 'vitest';
import { executable } from '../support/run-cli.js';
import { tempFolder } from '../support/temp-folder.js';

const { CodeCache } = createRequire(import.meta.url)('../../bin/code-cache.js');
const hasOwners = process.platform !== 'win32';

/** The real launcher, with a bundle that prints a word, after one run. */
async function installed() {
  const folder = tempFolder();
  const bundle = join(folder, 'dist/cli/main.js');
  fs.cpSync(dirname(executable), join(folder, 'bin'), { recursive: true });
  fs.mkdirSync(dirname(bundle), { recursive: true });
  fs.writeFileSync(bundle, "process.stdout.write('apple')");
  const run = async (...flags) => {
    const { stdout, stderr } = await promisify(execFile)(process.execPath, [...flags, join(folder, 'bin/tapstack.js')]);
    return stdout + stderr;
  };
  expect(await run()).toBe('apple');
  return { bundle, cache: `${bundle}.cache`, run, isUsed: () => new CodeCache(bundle).data !== undefined };
}

test('a run leaves one cache beside the bundle, which settles after ten', async () => {
  const { bundle, cache, run, isUsed } = await installed();
  expect(isUsed()).toBe(true);
  await Promise.all([run(), run(), run()]);
  for (let count = 0; count < 9; count++) await run();
  const settled = fs.statSync(cache).ctimeMs;
  expect(await run()).toBe('apple');
  expect(fs.statSync(cache).ctimeMs).toBe(settled);
  expect(fs.readdirSync(dirname(bundle))).toEqual(['main.js', 'main.js.cache']);
});

test('a changed bundle runs its new code, even at the same length and date', async () => {
  const { bundle, run } = await installed();
  const { atime, mtime } = fs.statSync(bundle);
  fs.writeFileSync(bundle, "process.stdout.write('other')");
  fs.utimesSync(bundle, atime, mtime);
  expect(await run()).toBe('other');
});

test("a cache holds the bundle's text, and nothing that a run has read", async () => {
  const { bundle, cache, run } = await installed();
  fs.writeFileSync(bundle, "globalThis.kept = { [process.title]: new RegExp(process.title).test('banana') };");
  await run('--title=97531864');
  expect(fs.readFileSync(cache, 'latin1')).toContain('banana');
  expect(fs.readFileSync(cache, 'latin1')).not.toContain('97531864');
});

test.each([
  ['emptied', () => ''],
  ['cut off', (bytes) => bytes.subarray(0, -9)],
  ['altered', (bytes) => Buffer.from(bytes.toString('latin1').replace('apple', 'wrong'), 'latin1')],
])('a cache that was %s is ignored and made again', async (_how, spoil) => {
  const { cache, run, isUsed } = await installed();
  fs.writeFileSync(cache, spoil(fs.readFileSync(cache)));
  expect(isUsed()).toBe(false);
  expect(await run()).toBe('apple');
  expect(isUsed()).toBe(true);
});

test("another Node's cache is ignored, and other V8 flags do no harm", async () => {
  const { run, isUsed } = await installed();
  vi.stubGlobal('process', Object.create(process, { version: { value: 'v99.0.0' } }));
  onTestFinished(() => void vi.unstubAllGlobals());
  expect(isUsed()).toBe(false);
  vi.unstubAllGlobals();
  expect(await run('--no-opt')).toBe('apple');
});

test('a cache that cannot be saved costs nothing but time', async () => {
  const { bundle, cache, run } = await installed();
  fs.rmSync(cache);
  fs.mkdirSync(cache);
  expect(await run()).toBe('apple');
  expect(fs.readdirSync(dirname(bundle))).toEqual(['main.js', 'main.js.cache']);
});

test.runIf(hasOwners)('a cache that others could write is ignored, and none is made so under any umask', async () => {
  const { cache, run, isUsed } = await installed();
  fs.chmodSync(cache, 0o664);
  expect(isUsed()).toBe(false);
  const umask = process.umask(0);
  await run().finally(() => process.umask(umask));
  expect(fs.statSync(cache).mode & 0o777).toBe(0o644);
});

test.runIf(process.geteuid?.() === 0)("only the bundle's owner is trusted with its cache", async () => {
  const { bundle, cache, run, isUsed } = await installed();
  fs.chownSync(cache, 65534, 65534);
  expect(isUsed()).toBe(false);
  fs.rmSync(cache);
  fs.chownSync(bundle, 65534, 65534);
  expect(await run()).toBe('apple');
  expect(fs.existsSync(cache)).toBe(false);
});
