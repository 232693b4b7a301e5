// When a program under Ink's `render` ends by itself, and when it must not.
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { bundleProgram } from '../../../scripts/bundle-program.js';
import { nodeInPty, type Pty, RESTORED_MODES } from '../../support/pty.js';

const fixture: string = await bundleProgram(fileURLToPath(new URL('ending-fixture.tsx', import.meta.url)));
const BRACKETED_PASTE = 2004;

async function expectEnd(pty: Pty, text: string) {
  expect({ exitCode: (await pty.exited()).exitCode, modes: pty.modes, text: pty.text() }).toEqual({
    exitCode: 0,
    modes: RESTORED_MODES,
    text,
  });
}

async function answer(pty: Pty) {
  await pty.waitFor(() => pty.text() === 'Which?' && pty.modes.includes(BRACKETED_PASTE));
  pty.write('b');
  await expectEnd(pty, 'Answer [b]');
}

test('a program that reads no keys ends by itself', () => expectEnd(nodeInPty([fixture, 'report']), 'Report'));

test('a program ends when its last useInput is gone', () => answer(nodeInPty([fixture, 'question'])));

test('a useInput that comes later gets the keyboard back', async () => {
  const pty = nodeInPty([fixture, 'lateQuestion']);
  await pty.waitFor(() => pty.output.includes(`[?${BRACKETED_PASTE}l`));
  pty.kill('SIGCONT');
  await answer(pty);
});

test.each([
  ['uses the focus', ['focus'], 'Focused [false]', '\t', 'Focused [true]'],
  ['reads stdin', ['reader'], 'Read []', 'b', 'Read [b]'],
  ['has lent the terminal', ['lender'], 'Back [true]', '', 'Back [true]'],
  ['has gone back to a screen without keys', ['report', '--above-home'], 'Report', '\x1b[27u', /^Home$/],
])('a program that %s stays', async (_name, args, first, keys, then) => {
  const pty = nodeInPty([fixture, ...args]);
  await pty.waitFor(first);
  await pty.waitFor(() => pty.modes.includes(BRACKETED_PASTE));
  pty.write(keys);
  await pty.waitFor(then);
  pty.kill('SIGURG');
  await pty.waitFor('raw [true]');
  pty.write('\x03');
  expect((await pty.exited()).exitCode).toBe(0);
});
