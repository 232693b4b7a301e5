import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect, it, vi } from 'vitest';
import { IDENT } from '../../app/quick-app.js';
import { appInPty, executable, savedPlace } from '../../support/app-in-pty.js';
import { RESTORED_MODES, shellInPty } from '../../support/pty.js';
import { tempFolder } from '../../support/temp-folder.js';

const [SHIFT_RIGHT, SHIFT_LEFT] = ['\x1b[1;2C', '\x1b[1;2D'];

async function started(args, options) {
  const app = appInPty(args, options);
  await app.waitFor('No cards yet');
  return app;
}

function modeOf({ screen }) {
  const blue = screen.buffer.active.getLine(10).getCell(70).getBgColor() & 0xff;
  return blue > 128 ? 'light' : 'dark';
}

it('scans the demo card, goes back by Esc and by dragging, and returns to a dialog after kill -9', async () => {
  const home = tempFolder();
  const app = await started(['--demo'], { home });
  app.write('s');
  await app.waitFor('Scanning');
  await app.waitFor('Enter Set up');
  for (const back of ['\x1b', SHIFT_RIGHT.repeat(8), SHIFT_LEFT.repeat(8)]) {
    app.write(back);
    await app.waitFor('Enter Open');
    app.write('\r');
    await app.waitFor(() => app.text().includes('Enter Set up') && !app.text().includes('Register a wallet'));
  }
  app.write('?');
  await savedPlace(join(home, 'demo'), 'keys');
  app.kill('SIGKILL');
  await app.exited();

  const again = appInPty(['--demo'], { home });
  await again.waitFor('Everywhere');
  again.write('\x1b');
  await again.waitFor(() => again.text().includes(IDENT) && !again.text().includes('Everywhere'));
  expect(again.text()).toContain('Cards › Card');
});

it.each(['q', '\x03', 'SIGTERM', 'SIGHUP'])(
  'restores the terminal on %j during a scan, and leaves no process',
  async (how) => {
    const app = await started(['--demo']);
    app.write('s');
    await app.waitFor('Scanning');
    if (how.startsWith('SIG')) app.kill(how);
    else app.write(how);
    const { exitCode, signal } = await app.exited();
    expect(Boolean(exitCode || signal)).toBe(how.startsWith('SIG'));
    expect({ modes: app.modes, text: app.text() }).toEqual({ modes: RESTORED_MODES, text: '' });
    await vi.waitFor(() => expect(() => process.kill(-app.pid, 0)).toThrow('ESRCH'));
  },
);

it('gives the terminal back on Ctrl+Z, and takes it again on fg', async () => {
  const shell = await shellInPty({ env: { TAPSTACK_HOME: tempFolder(), APP: executable } });
  shell.write('"$NODE" "$APP"\r');
  await shell.waitFor('No cards yet');
  shell.write('\x1a');
  await shell.waitFor('Stopped');
  expect(shell.modes).toEqual(RESTORED_MODES);
  shell.write('fg\r');
  await shell.waitFor('No cards yet');
  shell.write('q');
  await shell.waitFor(/Stopped.*sh>.*sh>$/s);
  expect(shell.modes).toEqual(RESTORED_MODES);
});

it('writes nothing while idle', async () => {
  const home = tempFolder();
  const app = await started([], { home, background: '#000000' });
  await savedPlace(home, 'cards');
  // Nothing can be waited for here, so a quiet second stands for ever.
  await vi.waitFor(async () => {
    const before = app.bytesWritten;
    await setTimeout(1000);
    expect(app.bytesWritten).toBe(before);
  }, 5000);
});

it.each([
  ['light', { background: '#ffffff', env: { COLORFGBG: '15;0' } }, []],
  ['dark', { background: '#101010', env: { COLORFGBG: '0;15' } }, []],
  ['light', { env: { COLORFGBG: '0;15' } }, []],
  ['dark', {}, []],
  ['dark', { background: '#ffffff' }, ['--theme', 'dark']],
])('is %s on a terminal with %j, given %j', async (mode, options, args) => {
  const app = await started(args, options);
  await app.waitFor(() => modeOf(app) === mode);
  expect(modeOf(app)).toBe(mode);
});

it('follows a colour reply that comes late, and types none of it into a field', async () => {
  const app = appInPty(['--open', 'tools/url'], { background: '#ffffff', holdAnswers: true });
  await app.waitFor('Read from a card');
  expect(modeOf(app)).toBe('dark');
  app.write(app.takeAnswers());
  await app.waitFor(() => modeOf(app) === 'light');
  expect(app.text()).toContain('Enter Read from a card');
});

it('refuses an unknown route in plain words, before it takes the terminal', async () => {
  const app = appInPty(['--open', 'nowhere']);
  expect((await app.exited()).exitCode).toBe(2);
  expect(app.text()).toContain('There is no route "nowhere".');
  expect(app.output).not.toContain('?1049h');
});

it('prints help without a terminal', () => {
  const env = { ...process.env, TAPSTACK_HOME: tempFolder() };
  const { status, stdout } = spawnSync(process.execPath, [executable], { env, encoding: 'utf8' });
  expect({ status, stdout }).toEqual({ status: 0, stdout: expect.stringContaining('Usage: tapstack') });
});
