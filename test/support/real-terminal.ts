import { type ChildProcess, execFile, type SpawnOptions, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { copyFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { promisify } from 'node:util';
import { expect, onTestFinished, vi } from 'vitest';
import { tempFolder } from './temp-folder.js';

const PATIENCE = { timeout: 45_000, interval: 50 };
const SAVE_SCREEN = 'cat > screen.part && mv screen.part screen.txt';

/** Each terminal keeps its defaults, but for a font, 100×40 cells, and F12, which saves the text on its screen. */
const terminals = {
  kitty: [
    '--config=NONE',
    ...[
      'font_family=DejaVu Sans Mono',
      'remember_window_size=no',
      'initial_window_width=100c',
      'initial_window_height=40c',
      `map f12 launch --type=background --stdin-source=@screen sh -c "${SAVE_SCREEN}"`,
    ].flatMap((setting) => ['-o', setting]),
  ],
  xterm: [
    ...['-fa', 'DejaVu Sans Mono', '-fs', '11', '-geometry', '100x40'],
    ...[
      `*printerCommand: ${SAVE_SCREEN}`,
      '*printerAutoClose: true',
      '*printAttributes: 0',
      '*VT100.translations: #override <Key>F12: print()',
    ].flatMap((resource) => ['-xrm', resource]),
    '-e',
  ],
};

export type TerminalName = keyof typeof terminals;

/** Starts a process that ends with the test. Those that started later end first. */
function start(command: string, args: readonly string[], options: SpawnOptions): ChildProcess {
  const child = spawn(command, args, { stdio: 'ignore', ...options });
  const ended = once(child, 'exit');
  onTestFinished(async () => {
    child.kill();
    await ended;
  });
  return child;
}

/** An X server of the test's own. It has no TCP port, and lets in only those who can read its cookie. */
async function startDesktop(variables: Readonly<Record<string, string>>) {
  const folder = tempFolder();
  const XAUTHORITY = join(folder, 'cookie');
  const env = { PATH: process.env.PATH, LANG: 'C.UTF-8', HOME: folder, XAUTHORITY, DISPLAY: '', ...variables };
  const options = { cwd: folder, env };
  const run = async (command: string, ...args: string[]) => (await promisify(execFile)(command, args, options)).stdout;

  // The server takes any cookie in the file, but a client looks for one under the number that the server then chose.
  const cookie = randomBytes(16).toString('hex');
  await run('xauth', 'add', ':0', '.', cookie);
  const access = ['-nolisten', 'tcp', '-auth', XAUTHORITY, '-displayfd', '1'];
  const server = start('Xvfb', [...access, '-noreset', '-screen', '0', '1280x1024x24', '-fbdir', folder], {
    ...options,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const [number] = await once(createInterface(server.stdout), 'line');
  env.DISPLAY = `:${number}`;
  await run('xauth', 'add', env.DISPLAY, '.', cookie);
  return { folder, options, run };
}

/**
 * Opens a real terminal with a shell, whose prompt is `sh>` and in which `$NODE` is this Node. Keys go through the X
 * server, and the text is what the terminal itself says that it shows.
 */
export async function openTerminal(name: TerminalName, { layout = 'us', env = {} } = {}) {
  const { folder, options, run } = await startDesktop({ NODE: process.execPath, ...env });
  await run('setxkbmap', '-layout', layout);
  start(name, [...terminals[name], 'env', 'PS1=sh> ', 'sh', '-i'], options);
  const findWindow = () => run('xdotool', 'search', '--onlyvisible', '--class', name);
  const window = (await vi.waitFor(findWindow, PATIENCE)).trim();
  await run('xdotool', 'windowfocus', '--sync', window);

  /** Takes X's names, such as `shift+Return`, or the number of a key. */
  const press = (...keys: string[]) => run('xdotool', 'key', ...keys);
  const text = async (): Promise<string> => {
    const file = join(folder, 'screen.txt');
    rmSync(file, { force: true });
    await press('F12');
    return (await vi.waitFor(() => readFileSync(file, 'utf8'), PATIENCE)).replace(/ +$/gm, '').trimEnd();
  };
  const waitFor = (wanted: string | RegExp) =>
    vi.waitFor(async () => {
      const shown = await text();
      expect(shown).toMatch(wanted);
      return shown;
    }, PATIENCE);
  await waitFor('sh>');

  return {
    folder,
    press,
    waitFor,
    type: (typed: string) => run('xdotool', 'type', typed),
    click: () => run('xdotool', 'mousemove', '--window', window, '50', '50', 'click', '1'),
    resize: (width: number, height: number) => run('xdotool', 'windowsize', window, `${width}`, `${height}`),
    setLayout: (layouts: string) => run('setxkbmap', '-layout', layouts),
    async paste(pasted: string): Promise<void> {
      writeFileSync(join(folder, 'selection'), pasted);
      // Without -quiet, xclip leaves a copy of itself in the background.
      start('xclip', ['-quiet', 'selection'], options);
      await vi.waitFor(async () => expect(await run('xclip', '-out')).toBe(pasted), PATIENCE);
      await press('shift+Insert');
    },
    /** What zbarimg reads in a screenshot, once it finds a code. */
    scanQrCode: () =>
      vi.waitFor(async () => {
        copyFileSync(join(folder, 'Xvfb_screen0'), join(folder, 'screenshot.xwd'));
        return (
          await run('zbarimg', '--quiet', '--raw', '--nodbus', '-Sdisable', '-Sqr.enable', 'screenshot.xwd')
        ).trim();
      }, PATIENCE),
  };
}
