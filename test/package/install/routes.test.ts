// The README's ways to install, under each npm that is in use, with no compiler. Needs root and the npm registry.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, expect, test } from 'vitest';
import { SimulatedCard } from '../../../src/card/simulator/simulated-card.js';
import { simulatorRootHex } from '../../support/job-rig.js';
import { startPcscd } from '../../support/pcscd.js';
import { machine, root, timeout } from './machine.js';

const majors = [10, 11, 12];
const fromClone = ['npm ci', 'npm install --global .'];
const fromGit = 'npm install --global --install-links --allow-git=all git+URL';
const tools = mkdtempSync(join(tmpdir(), 'tapstack-npm-'));

beforeAll(() => {
  writeFileSync(join(tools, 'package.json'), '{ "private": true, "allowScripts": { "node": true } }');
  const packages = ['node@24', ...majors.map((major) => `npm-${major}@npm:npm@${major}`)];
  execFileSync('npm', ['install', '--prefer-offline', '--no-audit', '--loglevel=error', ...packages], { cwd: tools });
  for (const major of majors) {
    const bin = join(tools, `${major}`);
    mkdirSync(bin);
    symlinkSync(join(tools, `node_modules/npm-${major}/bin/npm-cli.js`), join(bin, 'npm'));
    // npm 12 does not run on Node 20.
    if (major >= 12) symlinkSync(join(tools, 'node_modules/node/bin/node'), join(bin, 'node'));
  }
  return () => rmSync(tools, { recursive: true });
}, timeout);

async function userOf(major: number) {
  const user = machine({ hasPcsc: true, onlyNodeFrom: [join(tools, `${major}`)] });
  expect((await user.run(['npm', '--version'])).stdout).toMatch(new RegExp(`^${major}\\.`));
  await user.run(['git', 'clone', '--quiet', root, 'clone']);
  const type = (line: string, prefix = 'global') =>
    user.run(line.replace('URL', pathToFileURL(root).href).split(' '), {
      cwd: join(user.folder, 'clone'),
      env: { npm_config_prefix: join(user.folder, prefix) },
    });
  return { ...user, type };
}

test('these are the commands that the README gives', () => {
  const readme = readFileSync(join(root, 'README.md'), 'utf8');
  for (const command of ['npm start', ...fromClone, fromGit]) expect(readme).toContain(command);
});

test.each(majors)('under npm %d, every route reads a card', { timeout }, async (major) => {
  const { run, type, folder } = await userOf(major);
  const card = new SimulatedCard();
  const { env, attach } = await startPcscd();
  await attach(card);
  const status = ['status', '--wait=30', '--root-cert-pubkey', simulatorRootHex];

  const started = await run(['npm', 'start', '--', ...status], { cwd: join(folder, 'clone'), env });
  expect(started.stdout).toContain(card.ident);
  for (const line of fromClone) await type(line, 'linked');
  await type(fromGit, 'copied');
  for (const prefix of ['linked', 'copied']) {
    expect((await run([join(folder, prefix, 'bin/tapstack'), ...status], { env })).stdout).toContain(card.ident);
  }
  // As the security page has an owner compare an installed copy with their own build.
  await run(['diff', '-r', 'clone/dist', 'copied/lib/node_modules/tapstack/dist']);
  if (major >= 12) expect(readdirSync(join(folder, 'cache/tapstack'))).not.toEqual([]);
});

test('an executable without its build says what to run, and that works', { timeout }, async () => {
  const { run, attempt, type, folder } = await userOf(12);
  await type('npm install --global .');
  const { status, output } = await attempt(['global/bin/tapstack', '--version']);
  const [, cwd, command] = /^In (.*), run: (.*)$/m.exec(output);
  expect({ status, cwd }).toEqual({ status: 1, cwd: join(folder, 'clone') });
  await run(command.split(' '), { cwd });
  await run(['global/bin/tapstack', '--version']);
});
