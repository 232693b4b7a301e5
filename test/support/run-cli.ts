import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { serveSocket } from '../../src/card/simulator/serve-socket.js';
import { SimulatedCard, type SimulatorOptions } from '../../src/card/simulator/simulated-card.js';
import { simulatorRootHex } from './job-rig.js';
import { tempFolder } from './temp-folder.js';

export const executable = fileURLToPath(new URL('../../bin/tapstack.js', import.meta.url));

type RunOptions = { readonly env?: Record<string, string>; readonly input?: string | Uint8Array };

/** Runs the built executable in an empty folder, with its own state and none of the caller's settings. */
export function cliRig(globals: readonly string[] = [], folder = tempFolder()) {
  const home = join(folder, 'home');
  const env = { PATH: process.env.PATH ?? '', TAPSTACK_HOME: home };
  const start = (args: readonly string[], options: RunOptions = {}) => {
    const child = spawn(process.execPath, [executable, ...globals, ...args], {
      cwd: folder,
      env: { ...env, ...options.env },
    });
    onTestFinished(() => void child.kill('SIGKILL'));
    child.stdin.on('error', () => {}).end(options.input);
    const [out, err]: Buffer[][] = [[], []];
    child.stdout.on('data', (chunk) => out.push(chunk));
    child.stderr.on('data', (chunk) => err.push(chunk));
    const ended = once(child, 'close').then(([status, signal]) => {
      const bytes = Buffer.concat(out);
      const stdout = bytes.toString();
      const json = args.includes('--json') && stdout ? JSON.parse(stdout) : undefined;
      return { status, signal, bytes, stdout, stderr: Buffer.concat(err).toString(), json };
    });
    return { child, ended };
  };
  const run = (args: readonly string[], options?: RunOptions) => start(args, options).ended;
  return { folder, home, env, globals, start, run };
}

/** A {@link cliRig} whose commands reach a simulated card in this process, through a socket. */
export async function cliWithCard(options: SimulatorOptions = {}) {
  const folder = tempFolder();
  const card = new SimulatedCard({ unlucky: false, ...options });
  const socket = join(folder, 'card.sock');
  const server = await serveSocket(card, socket);
  onTestFinished(() => server.close());
  return { card, ...cliRig(['--emulator', socket, '--root-cert-pubkey', simulatorRootHex], folder) };
}
