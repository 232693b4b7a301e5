import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { nodeInPty } from '../support/pty.js';
import { cliRig, cliWithCard, executable } from '../support/run-cli.js';
import { tempFolder } from '../support/temp-folder.js';

// Strings that survive minifying: one that React's first lines make, and one in the set-up of conf's file writer.
const react = 'react.transitional.element';
const conf = 'SIGXCPU';

/** From V8's coverage: whether a bundle that holds some text was read, and whether the function around it ran. */
function codeIn(coverage: string) {
  const scripts = readdirSync(coverage)
    .flatMap((file) => JSON.parse(readFileSync(join(coverage, file), 'utf8')).result)
    .filter(({ url }) => /dist\/cli\/\w+\.js$/.test(url));
  const bundles = scripts.map(({ url, functions }) => {
    const source = readFileSync(url.startsWith('file:') ? new URL(url) : url, 'latin1');
    // The loader wraps a bundle in a function, which shifts the offsets.
    const shift = functions[0].ranges[0].endOffset - source.length - '\n})'.length;
    const ran = (text: string) => {
      const at = source.indexOf(text) + shift;
      const around = functions
        .map(({ ranges }) => ranges[0])
        .filter((range) => range.startOffset <= at && at < range.endOffset);
      return source.includes(text) && around.at(-1).count > 0;
    };
    return { source, ran };
  });
  return {
    reads: (text: string) => bundles.some(({ source }) => source.includes(text)),
    runs: (text: string) => bundles.some(({ ran }) => ran(text)),
  };
}

async function codeOf(command: string) {
  const coverage = tempFolder();
  const { run } = await cliWithCard({ setUp: true });
  expect((await run([command], { env: { NODE_V8_COVERAGE: coverage, TAPSTACK_PIN: '123456' } })).status).toBe(0);
  return codeIn(coverage);
}

test.each(['status', 'xpub', 'list', '--help'])('%s never so much as reads React', async (command) => {
  const { reads } = await codeOf(command);
  expect(reads('TAPSTACK_PIN')).toBe(true);
  expect(reads(react)).toBe(false);
});

test('conf runs for a command that uses the store, and not for status', async () => {
  expect((await codeOf('list')).runs(conf)).toBe(true);
  expect((await codeOf('status')).runs(conf)).toBe(false);
});

test('the app does run React, by the same measure', async () => {
  const coverage = tempFolder();
  const app = nodeInPty([executable], { env: { TAPSTACK_HOME: cliRig().home, NODE_V8_COVERAGE: coverage } });
  await app.waitFor('Settings');
  app.write('\x03');
  await app.exited();
  expect(codeIn(coverage).runs(react)).toBe(true);
});

test("a failure in the app's bundle keeps its message and exit status", async () => {
  const app = nodeInPty([executable, '--demo', '--chain', 'main'], {
    columns: 120,
    env: { TAPSTACK_HOME: cliRig().home },
  });
  expect((await app.exited()).exitCode).toBe(2);
  expect(app.text()).toMatch(/^Error: The demo card's keys are public/);
});
