import { fileURLToPath } from 'node:url';
import * as ink from 'ink';
import { describe, expect, test } from 'vitest';
import { bundleProgram } from '../../../scripts/bundle-program.js';
import { nodeInPty, type PtyOptions, RESTORED_MODES } from '../../support/pty.js';

const fixture: string = await bundleProgram(fileURLToPath(new URL('hand-over-fixture.tsx', import.meta.url)));

async function start(args: string[], options?: PtyOptions) {
  const pty = nodeInPty([fixture, ...args], options);
  await pty.waitFor('typed []');
  // Ink draws its first frame before it starts to read.
  if (!options) await pty.waitFor(() => pty.modes.includes(2004));
  return pty;
}

describe.each(['render', 'renderFullScreen'])('Under %s', (mode) => {
  // One life of the app for all the ways, so that each also shows that the one before left things in order.
  test('a prompt gets the terminal in each way, and the app gets it back', async () => {
    const pty = await start([mode]);
    const taken = pty.modes;
    let typed = '';
    // Under `render`, `suspendTerminal` is Ink's own.
    for (const key of `saSAR${'usePaste' in ink && mode !== 'render' ? 'I' : ''}`) {
      pty.write(key);
      await pty.waitFor(/name\?$/);
      expect(pty.modes, `after ${key}`).toEqual(RESTORED_MODES);
      expect(pty.text(), `after ${key}`).not.toContain('Title');
      pty.write(`bob-${key}\r`);
      typed += key;
      await pty.waitFor(new RegExp(`Title\\ntyped \\[${typed}\\]$`));
      expect(pty.output).toContain(`hello bob-${key}`);
      pty.write('.');
      typed += '.';
      await pty.waitFor(`typed [${typed}]`);
      expect(pty.modes).toEqual(taken);
    }
    if (mode === 'render') expect(pty.text()).toMatch(/^(name\? bob-.\nhello bob-.\n)+Title\ntyped \S+$/);
    pty.write('\x03');
    expect({ exitCode: (await pty.exited()).exitCode, modes: pty.modes }).toEqual({
      exitCode: 0,
      modes: RESTORED_MODES,
    });
  });

  test('useInput above the root hears the keys that no binding took, and a paste whole', async () => {
    const pty = await start([mode, '--above', '--keep-ctrl-c']);
    pty.write('xn');
    await pty.waitFor('Other');
    pty.write('\x1b[27u');
    await pty.waitFor(/^Title$/m);
    pty.write('\x1b[200~p q\x1b[201~\x1bOq\x03');
    await pty.waitFor('^c]');
    await pty.waitFor('above [xp q1c]');
  });

  test('Static adds no blank lines when its entry leaves', async () => {
    const pty = await start([mode, '--static']);
    pty.write('n');
    await pty.waitFor(/^said one\nOther$/);
    pty.write('\x03');
    await pty.exited();
    expect({ scrolledLines: pty.screen.buffer.normal.baseY, text: pty.text() }).toEqual({
      scrolledLines: 0,
      text: mode === 'render' ? 'said one\nOther' : 'said one',
    });
  });
});

test.each(['S', 'A'])('Ctrl+C in a task of useHandOver ends that program alone (%s)', async (key) => {
  const pty = await start([]);
  pty.write(key);
  await pty.waitFor('name?');
  pty.write('\x03');
  await pty.waitFor(`typed [${key}]`);
  pty.write('x');
  await pty.waitFor(`typed [${key}x]`);
});

test('With TERM=dumb, screens are plain lines and no control sequence is written', async () => {
  const pty = await start([], { env: { TERM: 'dumb' } });
  pty.write('x');
  await pty.waitFor('typed [x]');
  pty.write('\x03');
  expect((await pty.exited()).exitCode).toBe(0);
  expect(pty.output.replaceAll('\r', '')).toBe('\nTitle\ntyped []\ntyped [x]\n');
});
