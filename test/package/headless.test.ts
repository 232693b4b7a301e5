import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { nodeInPty } from '../support/pty.js';
import { cliRig, cliWithCard, executable } from '../support/run-cli.js';
import { tempFolder } from '../support/temp-folder.js';

const react = 'node_modules/react/index.js';
const conf = 'node_modules/conf/dist/source/index.js';

/** From V8's coverage. In a bundle, a module that loads on demand is a function named after its file. */
function modulesIn(coverage: string) {
  const scripts = readdirSync(coverage).flatMap(
    (file) => JSON.parse(readFileSync(join(coverage, file), 'utf8')).result,
  );
  const functions = scripts.filter(({ url }) => !url.startsWith('node:')).flatMap((script) => script.functions);
  const names = (list) => list.map(({ functionName }) => functionName);
  return { read: names(functions), run: names(functions.filter(({ ranges }) => ranges[0].count > 0)) };
}

async function modulesOf(command: string) {
  const coverage = tempFolder();
  const { run } = await cliWithCard({ setUp: true });
  expect((await run([command], { env: { NODE_V8_COVERAGE: coverage, TAPSTACK_PIN: '123456' } })).status).toBe(0);
  return modulesIn(coverage);
}

test.each(['status', 'xpub', 'list', '--help'])('%s never so much as reads React', async (command) => {
  const { read } = await modulesOf(command);
  expect(read).toContain('main');
  expect(read.filter((name) => /node_modules\/(react|ink)/.test(name))).toEqual([]);
});

test('conf runs for a command that uses the store, and not for status', async () => {
  expect((await modulesOf('list')).run).toContain(conf);
  expect((await modulesOf('status')).run).not.toContain(conf);
});

test('the app does run React, by the same measure', async () => {
  const coverage = tempFolder();
  const app = nodeInPty([executable], { env: { TAPSTACK_HOME: cliRig().home, NODE_V8_COVERAGE: coverage } });
  await app.waitFor('Settings');
  app.write('\x03');
  await app.exited();
  expect(modulesIn(coverage).run).toContain(react);
});

test("a failure in the app's bundle keeps its message and exit status", async () => {
  const app = nodeInPty([executable, '--demo', '--chain', 'main'], {
    columns: 120,
    env: { TAPSTACK_HOME: cliRig().home },
  });
  expect((await app.exited()).exitCode).toBe(2);
  expect(app.text()).toMatch(/^Error: The demo card's keys are public/);
});
