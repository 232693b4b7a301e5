// The last commit, on a machine with nothing but Node. Needs root to hide the PC/SC library, and the npm registry.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test, vi } from 'vitest';
import { machine, root, timeout } from './machine.js';

const alarming = /EBADENGINE|npm (error|warn)|gyp ERR/;

async function freshClone() {
  const user = machine({ hasPcsc: false });
  await user.run(['git', 'clone', '--quiet', root, 'clone']);
  return { ...user, clone: join(user.folder, 'clone') };
}

test('npm start alone installs, builds and opens the app, and passes arguments on', { timeout }, async () => {
  const { run, inTerminal, clone } = await freshClone();
  const app = inTerminal(['npm', 'start', '--', '--demo'], clone);
  await vi.waitUntil(() => app.exit || app.text().includes('Settings'), { timeout });
  expect(app.text()).toMatch(/demo.*Settings|Settings.*demo/is);
  expect(app.output).not.toMatch(alarming);
  app.write('\x03');
  expect((await app.exited()).exitCode).toBe(0);
  expect(existsSync(join(clone, 'node_modules/@pokusew/pcsclite'))).toBe(false);

  const cwd = join(clone, 'elsewhere');
  mkdirSync(cwd);
  const env = { TAPSTACK_PIN: '123456', TAPSTACK_NEW_PIN: '654321' };
  const { output } = await run(['npm', 'start', '--', '--demo', 'setup', '--backup-file', 'card.aes'], { cwd, env });
  expect(existsSync(join(cwd, 'card.aes'))).toBe(true);
  expect(output).not.toMatch(/Installing|Building/);
});

test('npm test alone passes', { timeout }, async () => {
  const { run, clone } = await freshClone();
  const { output } = await run(['npm', 'test'], { cwd: clone, env: { NO_COLOR: '1' } });
  expect(output).toMatch(/Tests +\d+ passed/);
  expect(output).not.toMatch(alarming);
});

test('two builds of one commit, in different folders, give the same tarball', { timeout }, async () => {
  const digests = [];
  for (const [name, env] of [
    ['one', { TZ: 'UTC', LC_ALL: 'C' }],
    ['another/földer with spaces', { TZ: 'Asia/Tokyo', LC_ALL: 'C.UTF-8', NODE_ENV: 'development' }],
  ]) {
    const { run, folder } = machine({ hasPcsc: false });
    const cwd = join(folder, name);
    await run(['git', 'clone', '--quiet', root, cwd]);
    const tarball = (await run(['npm', 'pack', '--silent'], { cwd, env })).stdout.trim();
    expect((await run(['tar', '-tf', tarball], { cwd })).stdout).toContain('package/dist/cli/main.js');
    digests.push(
      createHash('sha256')
        .update(readFileSync(join(cwd, tarball)))
        .digest('hex'),
    );
  }
  expect(digests[1]).toBe(digests[0]);
});

test('a global install from a git URL asks for --install-links', { timeout }, async () => {
  const { attempt, folder } = machine({ hasPcsc: false });
  const install = ['npm', 'install', '--global', '--allow-git=all', '--prefix', folder, `git+${pathToFileURL(root)}`];
  expect(await attempt(install)).toMatchObject({ status: 1, output: expect.stringContaining('--install-links') });
});
