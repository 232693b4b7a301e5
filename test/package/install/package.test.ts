// Needs root, the npm registry and what .ci/install installs. The git URL gives the last commit, not the work tree.
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, expect, test } from 'vitest';
import lock from '../../../package-lock.json' with { type: 'json' };
import { SimulatedCard } from '../../../src/card/simulator/simulated-card.js';
import { simulatorRootHex } from '../../support/job-rig.js';
import { startPcscd } from '../../support/pcscd.js';
import { machine, root, timeout } from './machine.js';

const sources = { tarball: '', 'git URL': `git+${pathToFileURL(root)}` };
const hostPackages = ['ink', 'react', '@types/react', '@types/node', 'typescript'].map(
  (name) => `${name}@${lock.packages[`node_modules/${name}`].version}`,
);
const pins = { TAPSTACK_PIN: '123456', TAPSTACK_NEW_PIN: '654321' };

beforeAll(() => {
  const folder = mkdtempSync(join(tmpdir(), 'tapstack-'));
  execFileSync('npm', ['pack', '--silent', '--pack-destination', folder], { cwd: root });
  sources.tarball = join(folder, readdirSync(folder)[0]);
  return () => rmSync(folder, { recursive: true });
}, timeout);

const tar = (...args) => execFileSync('tar', args, { encoding: 'utf8', maxBuffer: 2 ** 26 });
const packed = (path) => tar('-xOf', sources.tarball, `package/${path}`);

test('the tarball passes publint', async () => {
  const { run } = machine({ hasPcsc: true });
  const { output } = await run([join(root, 'node_modules/.bin/publint'), '--strict', sources.tarball]);
  expect(output).toContain('All good');
});

test('the tarball holds only what it needs', () => {
  const needed =
    /^package\/(LICENSE|README\.md|package\.json|(bin|dist\/(cli|lib))\/[\w-]+\.(js|json|txt)|dist\/types\/.*\.d\.ts)$/;
  const files = tar('-tf', sources.tarball).trim().split('\n');
  expect(files.filter((file) => !needed.test(file))).toEqual([]);
  const library = tar('-xOf', sources.tarball, '--wildcards', 'package/dist/lib/*.js');
  const chunks = files.flatMap((file) => /dist\/lib\/(.*-[A-Z\d]{8}\.js)/.exec(file)?.[1] ?? []);
  expect(chunks.filter((chunk) => !library.includes(chunk))).toEqual([]);
});

test.each([
  ['cli', ['react', 'ink', 'yoga-layout', 'commander', 'conf', '@noble/curves'], ['ajv', 'ws']],
  ['lib', ['ink-text-input', 'conf', '@noble/curves', '@material/material-color-utilities'], ['react', 'ink']],
])('dist/%s credits what it bundles, each with its licence', (folder, bundled, left) => {
  const [, ...credits] = packed(`dist/${folder}/THIRD-PARTY-LICENSES.txt`).split(/^={80}\n/m);
  const names = credits.map((credit) => credit.split(' ')[0]);
  expect(names).toEqual(expect.arrayContaining(bundled));
  expect(names.filter((name) => left.includes(name))).toEqual([]);
  expect(credits.filter((credit) => !/permission|redistribution/i.test(credit))).toEqual([]);
});

/** Sets the demo card up, signs with it and opens the app. Then it asks a real pcscd for a card, and returns the answer. */
async function expectMainJob({ run, attempt, inTerminal, folder }, tapstack: string, hasPcsc: boolean) {
  await run([tapstack, '--demo', 'setup', '--backup-file', 'card.aes'], { env: pins });
  await run([tapstack, '--demo', 'sample-psbt', '-o', 'in.psbt']);
  await run([tapstack, '--demo', 'sign', 'in.psbt', '--yes', '-o', 'out.psbt'], { env: { TAPSTACK_PIN: '654321' } });
  const [unsigned, signed] = ['in.psbt', 'out.psbt'].map((name) => readFileSync(join(folder, name)));
  expect(signed.length).toBeGreaterThan(unsigned.length + 100);

  const app = inTerminal([tapstack]);
  await app.waitFor('Settings');
  app.write('\x03');
  expect((await app.exited()).exitCode).toBe(0);

  const { env, attach } = await startPcscd();
  await attach(new SimulatedCard());
  const { stdout } = await attempt(
    [tapstack, 'status', '--json', '--wait=30', '--root-cert-pubkey', simulatorRootHex],
    { env },
  );
  const status = JSON.parse(stdout);
  expect(status).toMatchObject(
    hasPcsc ? { genuine: true, reader: 'Virtual PCD 00 00' } : { error: { code: 'no-addon' } },
  );
  return { env, answer: status.ident ?? status.error.code };
}

test.each([true, false])('a global install pulls no React, and works (PC/SC: %s)', { timeout }, async (hasPcsc) => {
  const user = machine({ hasPcsc });
  const { output } = await user.run(['npm', 'install', '--global', '--prefix', user.folder, sources.tarball]);
  expect(output).not.toMatch(/EBADENGINE|npm error|gyp ERR/);
  const { stdout } = await user.run(['npm', 'ls', '--global', '--prefix', user.folder, '--all', '--parseable']);
  const addon = hasPcsc ? ['nfc-pcsc', '@pokusew/pcsclite', 'bindings', 'file-uri-to-path', 'nan'] : [];
  const installed = stdout.match(/(?<=node_modules\/)(@[^/]+\/)?[^/\n]+$/gm);
  expect(installed.sort()).toEqual(['tapstack', '@standard-schema/spec', 'valibot', ...addon].sort());
  await expectMainJob(user, join(user.folder, 'bin/tapstack'), hasPcsc);
});

test.each(Object.keys(sources).flatMap((source) => [true, false].map((hasPcsc) => [source, hasPcsc])))(
  'from the %s, the executable and the four entry points work in a host (PC/SC: %s)',
  { timeout },
  async (source, hasPcsc) => {
    const host = machine({ hasPcsc });
    writeFileSync(join(host.folder, 'package.json'), '{ "private": true, "type": "module" }');
    const { output } = await host.run(['npm', 'install', ...hostPackages, sources[source]]);
    expect(output).not.toMatch(/EBADENGINE|npm error|gyp ERR/);
    const { env, answer } = await expectMainJob(host, 'node_modules/.bin/tapstack', hasPcsc);

    copyFileSync(new URL('host.tsx', import.meta.url), join(host.folder, 'host.tsx'));
    const options = ['--module', 'nodenext', '--target', 'es2023', '--jsx', 'react-jsx', '--types', 'node'];
    await host.run(['node_modules/.bin/tsc', '--strict', '--skipLibCheck', 'false', ...options, 'host.tsx']);
    expect((await host.run([process.execPath, 'host.js', simulatorRootHex], { env })).output).toBe(`${answer}\n`);
  },
);
