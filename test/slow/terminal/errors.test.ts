import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { bundleProgram } from '../../../scripts/bundle-program.js';
import { nodeInPty, RESTORED_MODES } from '../../support/pty.js';

const fixture: string = await bundleProgram(fileURLToPath(new URL('errors-fixture.tsx', import.meta.url)));

async function start(...args: string[]) {
  const pty = nodeInPty([fixture, ...args], { rows: 100, columns: 200 });
  await pty.waitFor('ready');
  return pty;
}

async function outcome(key: string, ...args: string[]) {
  const pty = await start(...args);
  pty.write(key);
  const { exitCode } = await pty.exited();
  return { exitCode, modes: pty.modes, reports: pty.text().match(/(ERROR|Error:) +It broke in .*/g) };
}

test.each([
  ['a key handler', 'k'],
  ['a render', 'r'],
  ['an effect', 'e'],
])('an error in %s is reported as in plain Ink', async (where, key) => {
  for (const flags of [[], ['--waits']]) {
    const [plain, inDisplay] = await Promise.all(['plain', 'render'].map((mode) => outcome(key, mode, ...flags)));
    expect(plain.reports?.[0]).toContain(where);
    expect(inDisplay).toEqual(plain);
  }
  expect(await outcome(key, 'full')).toEqual({
    exitCode: 1,
    modes: RESTORED_MODES,
    reports: [`Error: It broke in ${where}`],
  });
});

test.each(['plain', 'render', 'full'])(
  "under %s, the app's own handlers hear each error once, and it goes on",
  async (mode) => {
    const pty = await start(mode, '--handles');
    for (const [key, news] of Object.entries({
      t: '1 caught: It broke in a timer',
      p: '2 rejected: It broke in a promise',
      k: '3 caught: It broke in a key handler',
    })) {
      pty.write(key);
      await pty.waitFor(news);
    }
    // Plain Ink reads no more keys after a handler has thrown.
    if (mode === 'plain') return;
    pty.write('\x03');
    expect((await pty.exited()).exitCode).toBe(0);
  },
);
