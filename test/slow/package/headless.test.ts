import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { nodeInPty } from '../../support/pty.js';
import { cliRig, cliWithCard, executable } from '../../support/run-cli.js';
import { tempFolder } from '../../support/temp-folder.js';

/** The packages and source files that a process loaded. V8's coverage lists its files, and a bundle names its parts. */
function loadedIn(coverage: string): string {
  const files = readdirSync(coverage)
    .flatMap((file) => JSON.parse(readFileSync(join(coverage, file), 'utf8')).result)
    .flatMap(({ url }) => (url.startsWith('file:') && /\.m?js$/.test(url) ? [url] : []));
  return files
    .flatMap((url) => [url, ...(readFileSync(new URL(url), 'utf8').match(/^\/\/ (src|node_modules)\/.*/gm) ?? [])])
    .join('\n');
}

test('status loads no React, and nothing that only other jobs need', async () => {
  const coverage = tempFolder();
  const { run } = await cliWithCard({ setUp: true });
  // The first contact with a card may be written down.
  await run(['status']);
  expect((await run(['status'], { env: { NODE_V8_COVERAGE: coverage } })).status).toBe(0);
  const loaded = loadedIn(coverage);
  expect(loaded).toContain('node_modules/@noble/curves/secp256k1.js');
  const others = /node_modules\/(react|conf|uqr|bbqr|@bitcoinerlab)\/.*|src\/bitcoin\/(review|qr|wallet)\/.*/g;
  expect(loaded.match(others)).toBeNull();
});

test('the app does load React, by the same measure, and DEV=true does not change it', async () => {
  const coverage = tempFolder();
  const env = { TAPSTACK_HOME: cliRig().home, NODE_V8_COVERAGE: coverage, DEV: 'true' };
  const app = nodeInPty([executable], { env });
  await app.waitFor('Settings');
  app.write('\x03');
  await app.exited();
  expect(loadedIn(coverage)).toContain('node_modules/react/');
  expect(app.output).not.toMatch(/devtools/i);
});

test('a failure in the app keeps its message and exit status', async () => {
  const app = nodeInPty([executable, '--demo', '--chain', 'main'], {
    columns: 120,
    env: { TAPSTACK_HOME: cliRig().home },
  });
  expect((await app.exited()).exitCode).toBe(2);
  expect(app.text()).toMatch(/^Error: The demo card's keys are public/);
});
