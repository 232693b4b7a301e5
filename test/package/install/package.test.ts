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
  const needed = /^package\/(LICENSE|README\.md|package\.json|(bin|dist\/(cli|lib))\/[\w/-]+\.(m?js|d\.ts|json|txt))$/;
  const files = tar('-tf', sources.tarball).trim().split('\n');
  expect(files.filter((file) => !needed.test(file))).toEqual([]);
});

test('what ships can be read, and the library holds no copy of the cryptography', () => {
  const code = (folder) => tar('-xOf', sources.tarball, '--wildcards', `package/dist/${folder}/*js`);
  expect(code('cli')).toMatch(
    /^\/\/ src\/card\/session-key\.ts$.*?^function maskPin\(pin, sessionKey, cardNonce, command\)/ms,
  );
  expect(packed('dist/lib/card/signatures.js')).toContain("import { secp256k1 } from '@noble/curves/secp256k1.js';");
  const fieldPrime = 'fffffffffffffffffffffffffffffffffffffffffffffffffffffffefffffc2f';
  expect({ inCli: code('cli').includes(fieldPrime), inLibrary: code('lib').includes(fieldPrime) }).toEqual({
    inCli: true,
    inLibrary: false,
  });
});

test('the cryptography in the executable is the one that npm audit sees', () => {
  const { dependencies } = JSON.parse(packed('package.json'));
  const bundled = packed('dist/cli/THIRD-PARTY-LICENSES.txt').match(/^@(noble|scure)\/\S+ \S+/gm);
  const declared = Object.entries(dependencies).map((entry) => entry.join(' '));
  expect(bundled).toEqual(declared.filter((entry) => /^@(noble|scure)\//.test(entry)));
});

test.each([
  ['cli', ['react', 'ink', 'yoga-layout', 'commander', 'conf', '@noble/curves'], ['ajv', 'ws']],
  ['lib', ['ink-text-input', 'conf', 'atomically'], ['react', 'ink', '@noble/curves', 'when-exit', 'ajv']],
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

test('with no script run and no compiler, a global install reads a card', { timeout }, async () => {
  const user = machine({ hasPcsc: true, onlyNodeFrom: [] });
  const global = ['--global', '--prefix', user.folder];
  const { output } = await user.run(['npm', 'install', ...global, '--ignore-scripts', sources.tarball]);
  expect(output).not.toMatch(/EBADENGINE|npm error/);
  const { stdout } = await user.run(['npm', 'ls', ...global, '--all', '--parseable']);
  expect(stdout).toContain('node_modules/@noble/curves\n');
  expect(stdout).not.toMatch(/node_modules\/(react|ink)$/m);

  const tapstack = join(user.folder, 'bin/tapstack');
  const { env } = await expectMainJob(user, tapstack, true);
  expect((await user.run([tapstack, 'doctor'], { env })).stdout).toContain('pcsc-mini is the driver in use.');
});

test.each([
  ['tarball', true],
  ['git URL', false],
])(
  'from the %s, the executable and the four entry points work in a host (PC/SC: %s)',
  { timeout },
  async (source, hasPcsc) => {
    const host = machine({ hasPcsc });
    writeFileSync(join(host.folder, 'package.json'), '{ "private": true, "type": "module" }');
    const { output } = await host.run(['npm', 'install', '--allow-git=all', ...hostPackages, sources[source]]);
    expect(output).not.toMatch(/EBADENGINE|npm error|gyp ERR/);
    const { env, answer } = await expectMainJob(host, 'node_modules/.bin/tapstack', hasPcsc);

    copyFileSync(new URL('host.tsx', import.meta.url), join(host.folder, 'host.tsx'));
    const options = ['--module', 'nodenext', '--target', 'es2023', '--jsx', 'react-jsx', '--types', 'node'];
    await host.run(['node_modules/.bin/tsc', '--strict', '--skipLibCheck', 'false', ...options, 'host.tsx']);
    expect((await host.run([process.execPath, 'host.js', simulatorRootHex], { env })).output).toBe(`${answer}\n`);
  },
);
