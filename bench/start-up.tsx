// The built executable as a whole process, against Node doing nothing.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { spawn as spawnInPty } from '@lydell/node-pty';
import { COLOR_QUERY } from '../src/terminal/terminal-colors.js';
import { modes } from '../src/terminal/tty/modes.js';
import { ratioOf, report } from './support/report.js';
import { meanMs, mediansOf } from './support/samples.js';
import { tempFolder } from './support/temp-folder.js';

const ROUNDS = 31;
/** These fill the system's file cache, and warm the simulated card. */
const WARMING_ROUNDS = 5;
const GIVE_UP_MS = 20_000;
const COLOR_ANSWER = '\x1b]11;rgb:0000/0000/0000\x1b\\\x1b[?62c';
const executable = 'bin/tapstack.js';
const env = { ...process.env, TAPSTACK_HOME: tempFolder(), COLORTERM: 'truecolor' };

const runMs = (...args: string[]): Promise<number> =>
  meanMs(1, () => execFileSync(process.execPath, args, { env, stdio: 'pipe' }));

/** Until the app has written all of a frame that holds its first screen, on a terminal that answers at once. */
async function firstFrameMs(): Promise<number> {
  const start = performance.now();
  const app = spawnInPty(process.execPath, [executable], { cols: 120, rows: 40, name: 'xterm-256color', env });
  const timer = setTimeout(() => app.kill(), GIVE_UP_MS);
  let output = '';
  let ms: number | undefined;
  app.onData((text) => {
    const wasAsked = output.includes(COLOR_QUERY);
    output += text;
    if (!wasAsked && output.includes(COLOR_QUERY)) app.write(COLOR_ANSWER);
    if (ms !== undefined || !output.includes('Scan') || !output.endsWith(modes.synchronizedUpdate.off)) return;
    ms = performance.now() - start;
    app.write('q');
  });
  await new Promise((resolve) => app.onExit(resolve));
  clearTimeout(timer);
  if (ms === undefined) throw new Error(`The app drew no first screen: ${JSON.stringify(output)}`);
  return ms;
}

async function compare(work: string, target: number, trial: () => Promise<number>): Promise<void> {
  for (let round = 0; round < WARMING_ROUNDS; round++) await trial();
  const [ms, nodeMs] = await mediansOf(ROUNDS, trial, () => runMs('-e', '0'));
  report({ work, target, ...ratioOf(ms, nodeMs, 'node -e 0') });
}

const socket = join(tempFolder(), 'card');
const simulate = [executable, 'simulate', '--json', '--set-up', '--socket', socket];
const card = spawn(process.execPath, simulate, { env, stdio: ['ignore', 'pipe', 'ignore'] });
try {
  const [line] = await once(createInterface(card.stdout), 'line', { signal: AbortSignal.timeout(GIVE_UP_MS) });
  const status = ['status', '--emulator', socket, '--root-cert-pubkey', JSON.parse(line).rootPubkey];
  await compare('status over the emulator socket', 3, () => runMs(executable, ...status));
} finally {
  card.kill();
}
await compare('First frame of the app', 6, firstFrameMs);
