import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, onTestFinished, test } from 'vitest';
import { bundleProgram } from '../../../scripts/bundle-program.js';
import { nodeInPty, Pty, type PtyOptions, RESTORED_MODES, shellInPty } from '../../support/pty.js';
import { tempFolder } from '../../support/temp-folder.js';

const fixture: string = await bundleProgram(fileURLToPath(new URL('full-screen-fixture.tsx', import.meta.url)));
const colors = { background: '#102030', palette: { 4: '#0000ee' } };
const TAKEN_MODES = [1004, 1049, 2004, 2031];

// Real time has to pass in these two cases: a slow link, and an app left alone.
const pause = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));
const pidOf = (pty: Pty) => Number(/pid (\d+)/.exec(pty.text())?.[1]);
const frame = (columns: number, rows: number) =>
  new RegExp(`^┌─{${columns - 2}}┐\\n(│.{${columns - 2}}│\\n){${rows - 2}}└─{${columns - 2}}┘$`);

async function start(options: PtyOptions = {}, ...args: string[]) {
  const pty = nodeInPty([fixture, ...args], options);
  await pty.waitFor('typed []');
  return pty;
}

async function startInShell(options: PtyOptions = {}) {
  const shell = await shellInPty({ rows: 50, ...options, env: { APP: fixture } });
  shell.write('before=$(stty -g); "$NODE" "$APP"\n');
  await shell.waitFor('typed []');
  // A job that is just stopping when its shell is killed is never woken by the kernel, and would stay for good.
  const pid = pidOf(shell);
  onTestFinished(() => void spawnSync('sh', ['-c', `kill -9 ${pid}`]));
  return shell;
}

/** Runs a command in the shell, which stray input would spoil, and checks every mode of the terminal. */
async function expectRestored(shell: Pty, status: number | string) {
  await shell.waitFor(/sh>[^\n]*$/);
  await shell.waitFor(() => !shell.text().includes('$APP"') || /\n.*sh>[^\n]*$/.test(shell.text()));
  shell.write('echo "status $? $([ "$(stty -g)" = "$before" ] && echo same)."\n');
  await shell.waitFor(/^status \d.*\.$|not found|rror: .*unexpected/m);
  expect(shell.text()).toMatch(new RegExp(`^status ${status} same\\.$`, 'm'));
  expect(shell.modes).toEqual(RESTORED_MODES);
  // The kitty keyboard was switched on inside the alternate screen, and off again before that was left.
  expect(shell.output.match(/\[\?1049[hl]|\[>1u|\[<u/g)?.join('')).toMatch(/^(\[\?1049h\[>1u\[<u\[\?1049l)+$/);
}

describe('The terminal is restored', () => {
  test.each([
    ['on exit()', 'Q', 0, ''],
    ['on Ctrl+C', '\x03', 0, ''],
    ['on Ctrl+C in the kitty protocol', '\x1b[99;5u', 0, ''],
    ['on process.exit()', 'X', 7, ''],
    ['on a render error', 'R', 1, 'The render broke'],
    ['on an error in a key handler', 'K', 1, 'The key handler broke'],
    ['on an uncaught exception', 'U', 1, 'is not valid JSON'],
    ['on an unhandled rejection', 'P', 1, 'Nobody caught this promise'],
  ])('%s', async (_name, key, status, message) => {
    const shell = await startInShell(colors);
    expect(shell.modes).toEqual(TAKEN_MODES);
    shell.write(key);
    await expectRestored(shell, status);
    expect(shell.text()).toContain(message);
    expect(shell.text()).not.toContain('typed [');
  });

  test.each([
    ['SIGTERM', 143],
    ['SIGHUP', 129],
    ['SIGINT', 130],
    ['SIGQUIT', 131],
  ])('on %s', async (signal, status) => {
    const shell = await startInShell(colors);
    process.kill(pidOf(shell), signal);
    await expectRestored(shell, status);
  });

  test('when the tree exits as it mounts', async () => {
    const pty = nodeInPty([fixture, '--exit-at-once']);
    expect({ exitCode: (await pty.exited()).exitCode, modes: pty.modes }).toEqual({
      exitCode: 0,
      modes: RESTORED_MODES,
    });
  });

  test('and can be taken a second time', async () => {
    const pty = await start({}, '--twice');
    pty.write('a');
    await pty.waitFor('typed [a]');
    pty.write('Q');
    await pty.waitFor('typed []');
    pty.write('b');
    await pty.waitFor('typed [b]');
  });
});

test('Closing the window ends the app without an abort', async () => {
  const pty = await start(colors);
  pty.hangUp();
  // The signal may come twice, and the second then ends the process by itself.
  expect([
    { exitCode: 129, signal: 0 },
    { exitCode: 0, signal: 1 },
  ]).toContainEqual(await pty.exited());
});

test('Closing the window gives the same status when the input ends before the signal comes', async () => {
  // Only the session's leader gets the signal. This one outlives the app, and so never passes it on.
  const status = join(tempFolder(), 'status');
  const script = 'trap "" HUP; "$0" "$1"; echo $? >"$2"';
  const pty = new Pty('sh', ['-c', script, process.execPath, fixture, status], colors);
  await pty.waitFor('typed []');
  pty.hangUp();
  await pty.exited();
  expect(readFileSync(status, 'utf8')).toBe('129\n');
});

test('Ctrl+Z gives the terminal to the shell, and fg brings the app back at the new size', async () => {
  const shell = await startInShell(colors);
  shell.write('am\x1a');
  await expectRestored(shell, 148);
  shell.resize(60, 12);
  shell.write('fg\n');
  await shell.waitFor('60x12');
  expect(shell.text()).toMatch(frame(60, 12));
  expect(shell.modes).toEqual([1002, 1004, 1006, 1049, 2004, 2031]);
  shell.write('b');
  await shell.waitFor('typed [amb]');
  shell.write('\x1a');
  await expectRestored(shell, 148);
});

test('A suspended app ends when it is told to, without being brought forward', async () => {
  const shell = await startInShell(colors);
  const pid = pidOf(shell);
  shell.write('\x1a');
  await expectRestored(shell, 148);
  shell.write(`kill ${pid}; bg; wait ${pid}; echo "ended $?."\n`);
  await shell.waitFor(/ended \d+\./);
  expect(shell.text()).toContain('ended 143.');
  expect(shell.modes).toEqual(RESTORED_MODES);
});

test('After SIGSTOP and fg the app is drawn again and hears single keys', async () => {
  const shell = await startInShell(colors);
  process.kill(pidOf(shell), 'SIGSTOP');
  await shell.waitFor('sh>');
  shell.write('stty sane; fg\n');
  await shell.waitFor(frame(80, 50));
  shell.write('a');
  await shell.waitFor('typed [a]');
});

test('An idle app writes nothing, and a key writes only what changed', async () => {
  const pty = await start(colors);
  await pty.waitFor('#102030 #0000ee');
  const before = pty.bytesWritten;
  await pause(400);
  expect(pty.bytesWritten).toBe(before);
  pty.write('a');
  await pty.waitFor('typed [a]');
  expect(pty.bytesWritten - before).toBeLessThan(40);
});

test.each([{}, { CI: 'true' }])('Each frame is drawn, and resizing leaves no debris, with %o', async (env) => {
  const pty = await start({ env });
  pty.write('a');
  for (const [columns, rows] of [
    [40, 10],
    [120, 30],
    [50, 30],
  ] as const) {
    pty.resize(columns, rows);
    await pty.waitFor(`${columns}x${rows}`);
    expect(pty.text()).toMatch(frame(columns, rows));
  }
  await pty.waitFor('typed [a]');
  expect(pty.output).not.toContain('\x1b[3J');
});

describe('A colour reply', () => {
  test('is not typed when it comes late, byte by byte', async () => {
    const pty = await start({ ...colors, holdAnswers: true });
    expect(pty.text()).toContain('colors undefined undefined');
    for (const byte of pty.takeAnswers()) {
      pty.write(byte);
      await pause(byte === ']' ? 80 : 1);
    }
    pty.write('a');
    await pty.waitFor('a]');
    expect(pty.text()).toMatch(/#102030 #0000ee.*\n.*typed \[a\]/);
  });

  test.each([
    ['quitting', 'Q', 0],
    ['suspending', '\x1a', 148],
  ])('does not reach the shell when it comes after %s', async (_name, key, status) => {
    const shell = await startInShell(colors);
    await shell.waitFor('#102030 #0000ee');
    shell.holdAnswers = true;
    // The window regains the focus, so the app asks again.
    shell.write(`\x1b[I${key}`);
    await shell.waitFor(() => !shell.modes.includes(2031));
    await pause(100);
    shell.write(shell.takeAnswers());
    await expectRestored(shell, status);
    expect(shell.text()).not.toContain('rgb:');
  });

  test('that never comes delays neither the first frame nor the exit for good', async () => {
    const pty = await start({ holdAnswers: true });
    pty.write('Q');
    expect({ exitCode: (await pty.exited()).exitCode, modes: pty.modes }).toEqual({
      exitCode: 0,
      modes: RESTORED_MODES,
    });
  });

  test('is asked for again when the terminal reports a new scheme', async () => {
    const pty = await start(colors);
    await pty.waitFor('#102030');
    pty.background = '#fafafa';
    pty.write('\x1b[?997;2n');
    await pty.waitFor('#fafafa');
    expect(pty.text()).toContain('typed []');
  });
});

test('The mouse mode is on only while a component asks for it', async () => {
  const pty = await start();
  expect(pty.screen.modes.mouseTrackingMode).toBe('none');
  pty.write('m');
  await pty.waitFor(() => pty.screen.modes.mouseTrackingMode === 'drag');
  pty.write('\x1b[<0;3;3M\x1b[<0;3;3ma');
  await pty.waitFor('typed [ma]');
  expect(pty.screen.modes.mouseTrackingMode).toBe('none');
});

test('Screen-reader mode prints new lines, and never redraws', async () => {
  const pty = await start({ env: { INK_SCREEN_READER: 'true' } });
  pty.write('a');
  await pty.waitFor('typed [a]');
  expect(pty.text()).toMatch(/^\nFixture\n80x24 pid \d+\ncolors undefined undefined\ntyped \[\]\ntyped \[a\]$/);
  expect(pty.output.replace('\x1b[?2004h', '')).not.toContain('\x1b');
});

test.each([
  [{ COLORTERM: 'truecolor', CI: 'true' }, 0xff8000],
  [{ COLORTERM: '', TERM: 'alacritty' }, 0xff8000],
  [{ COLORTERM: '', TERM: 'xterm-256color' }, 208],
  [{ COLORTERM: '', TERM: 'xterm' }, 3],
  [{ NO_COLOR: '1' }, -1],
])('With %o text has the colour of that depth, and stays bold', async (env, color) => {
  const cell = (await start({ env })).screen.buffer.active.getLine(1)?.getCell(1);
  expect({ text: cell?.getChars(), color: cell?.getFgColor(), isBold: Boolean(cell?.isBold()) }).toEqual({
    text: 'F',
    color,
    isBold: true,
  });
});

test.each(['Q', 'X'])('What the host prints stays off the screen, and shows after it ends by %s', async (key) => {
  const pty = await start();
  pty.write('L');
  await pty.waitFor('typed [L]');
  expect(pty.output).not.toContain(' line');
  pty.write(key);
  await pty.exited();
  expect(pty.text()).toBe('a log line\nan error line\na written line');
});

test('Without a terminal it says so, and writes no control sequence', () => {
  const { status, stdout, stderr } = spawnSync(process.execPath, [fixture], { encoding: 'utf8' });
  expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
  expect(stderr).toContain('A full-screen app needs a terminal');
});

describe('Under the render() of Ink', () => {
  test('fullHeight fills all but one row, and never clears the scrollback', async () => {
    const pty = await start({}, '--hosted');
    for (const typed of ['a', 'ab']) {
      pty.write(typed.slice(-1));
      await pty.waitFor(`typed [${typed}]`);
    }
    await pty.waitFor(frame(80, 23));
    pty.write('c\x03');
    expect({ exitCode: (await pty.exited()).exitCode, modes: pty.modes }).toEqual({
      exitCode: 0,
      modes: RESTORED_MODES,
    });
    expect(pty.output).not.toContain('\x1b[3J');
    expect(pty.screen.buffer.normal.getLine(0)?.translateToString(true)).toBe('earlier output');
  });

  test('without a terminal the frame is printed, and raw mode does not throw', () => {
    const { status, stdout, stderr } = spawnSync(process.execPath, [fixture, '--hosted'], { encoding: 'utf8' });
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    expect(stdout).toContain('typed []');
  });
});
