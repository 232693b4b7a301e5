// Needs the npm registry. It follows the tutorial and the package's README, as their readers would.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';
import { beforeAll, expect, test } from 'vitest';
import lock from '../../../package-lock.json' with { type: 'json' };
import { blocksOf, brokenLinksOf } from '../../docs/pages.js';
import { machine, root, timeout } from './machine.js';

const hostPackages = ['ink', 'ink-text-input', 'react', '@types/react', '@types/node', 'typescript'].map(
  (name) => `${name}@${lock.packages[`node_modules/${name}`].version}`,
);
const packed = { tarball: '', folder: '', files: [] };
const read = (path) => readFileSync(join(packed.folder, path), 'utf8');

beforeAll(() => {
  const folder = mkdtempSync(join(tmpdir(), 'tapstack-'));
  execFileSync('npm', ['run', '--silent', 'pack:navigation', '--', '--pack-destination', folder], { cwd: root });
  packed.tarball = join(folder, readdirSync(folder)[0]);
  packed.folder = join(folder, 'package');
  const listing = execFileSync('tar', ['-xvf', packed.tarball, '-C', folder], { encoding: 'utf8' });
  packed.files = listing.match(/(?<=^package\/).*/gm);
  return () => rmSync(folder, { recursive: true });
}, timeout);

/** Saves each block of a page that starts with a file's name in a comment, and runs each `sh` block. */
async function follow(markdown, user, cwd) {
  for (const { language, code } of blocksOf(markdown)) {
    if (language === 'sh') await user.run(['bash', '-euo', 'pipefail', '-c', code], { cwd });
    else if (language !== 'console') writeFileSync(join(cwd, /^\/\/ (\S+)\n/.exec(code)[1]), code);
  }
}

test('it passes publint', { timeout }, async () => {
  const { output } = await machine({ hasPcsc: true }).run([
    join(root, 'node_modules/.bin/publint'),
    '--strict',
    packed.tarball,
  ]);
  expect(output).toContain('All good');
});

test('it holds no card code, and no file of it speaks of cards', () => {
  const needed =
    /^(LICENSE|README\.md|package\.json|docs\/[\w-]+\.md|lib\/(THIRD-PARTY-LICENSES\.txt|(base|terminal|theme|navigation|ui|testing)\/.*\.(js|d\.ts)))$/;
  expect(packed.files.filter((file) => !needed.test(file))).toEqual([]);
  const cardWords = /bitcoin|psbt|wallet|tapsigner|satscard|nfc|pc\/?sc|no-card|wrong-pin|@noble|@scure/i;
  expect(packed.files.filter((file) => cardWords.test(read(file)))).toEqual([]);
  expect(read('docs/reference.md').match(/(?<=^## ).*/gm)).toEqual(
    ['', '/ui', '/testing'].map((path) => `@tapstack/navigation${path}`),
  );
});

test('the links of its manual lead somewhere', () => {
  const pages = packed.files.filter((file) => file.endsWith('.md'));
  expect(pages).toContain('docs/navigation.md');
  expect(pages.flatMap((page) => brokenLinksOf(join(packed.folder, page)))).toEqual([]);
});

test('it installs without a script, works with types in a fresh host, and tree-shakes', { timeout }, async () => {
  const host = machine({ hasPcsc: true });
  const write = (name, text) => writeFileSync(join(host.folder, name), text);
  write('package.json', '{ "private": true, "type": "module" }');
  const { output } = await host.run(['npm', 'install', ...hostPackages, packed.tarball]);
  expect(output).not.toMatch(/EBADENGINE|npm error/);
  const { packages } = JSON.parse(readFileSync(join(host.folder, 'package-lock.json'), 'utf8'));
  expect(Object.keys(packages).filter((path) => packages[path].hasInstallScript)).toEqual([]);

  await follow(read('README.md'), host, host.folder);
  write(
    'ui.tsx',
    `import { useKeys } from '@tapstack/navigation';
    import { renderScreen } from '@tapstack/navigation/testing';
    import { Footer, TextField } from '@tapstack/navigation/ui';
    function Form() {
      useKeys([{ key: 'f5', label: 'Refresh', run() {} }]);
      return <><TextField label="Name" value="Ada" onChange={() => {}} autoFocus /><Footer /></>;
    }
    const screen = await renderScreen(<Form />);
    await screen.waitFor(/Ada[^]*Refresh/);
    await screen.unmount();
    // @ts-expect-error The types are real ones, not \`any\`.
    <TextField value={5} />;`,
  );
  const options = ['--module', 'nodenext', '--target', 'es2023', '--jsx', 'react-jsx', '--types', 'node'];
  await host.run([
    'node_modules/.bin/tsc',
    '--strict',
    '--skipLibCheck',
    'false',
    ...options,
    'after.test.tsx',
    'ui.tsx',
  ]);
  for (const program of ['after.test.js', 'ui.js']) await host.run([process.execPath, program]);

  const { outputFiles } = await build({
    stdin: { contents: "export { BackStack, defineKey } from '@tapstack/navigation';", resolveDir: host.folder },
    bundle: true,
    write: false,
    format: 'esm',
    platform: 'node',
    external: ['ink', 'react'],
  });
  expect(outputFiles[0].contents.length).toBeLessThan(15_000);
});

test('the tutorial leads from an empty folder to a tested app that opens where it was left', { timeout }, async () => {
  const user = machine({ hasPcsc: true });
  const project = join(user.folder, 'reading-list');
  symlinkSync(root, join(user.folder, 'tapstack'));
  mkdirSync(project);
  await follow(readFileSync(join(root, 'docs/tutorial.md'), 'utf8'), user, project);

  for (const [keys, before, after] of [
    ['\x1b[B\r ', '> Dune', 'Emma, page 2'],
    ['\x1b', 'Emma, page 2', '> Emma'],
  ]) {
    const home = [`HOME=${user.folder}`, `XDG_CONFIG_HOME=${user.folder}`];
    const app = user.inTerminal(['env', ...home, process.execPath, 'dist/main.js'], project);
    await app.waitFor(before);
    app.write(keys);
    await app.waitFor(after);
    app.write('\x03');
    expect((await app.exited()).exitCode).toBe(0);
  }
});
