import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

const executable = fileURLToPath(new URL('../../bin/tapstack.js', import.meta.url));

/** Starts the built executable with `--json`, leading a process group as a shell would have it. It ends with the test. */
export function spawnTapstack(args: readonly string[], env: NodeJS.ProcessEnv = {}): ChildProcess {
  const home = mkdtempSync(join(tmpdir(), 'tapstack-'));
  const child = spawn(process.execPath, [executable, '--json', ...args], {
    env: { ...process.env, TAPSTACK_HOME: home, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
    detached: true,
  });
  onTestFinished(() => {
    child.kill('SIGKILL');
    rmSync(home, { recursive: true, force: true });
  });
  return child;
}

/** The exit status of a process, with the fields of its JSON. */
export async function resultOf(child: ChildProcess): Promise<Record<string, unknown>> {
  const [output, [exitCode]] = await Promise.all([text(child.stdout), once(child, 'exit')]);
  return { exitCode, ...JSON.parse(output) };
}

/** Starts `tapstack simulate`, and resolves with what it printed once it serves its card. */
export async function startSimulate(
  args: readonly string[],
): Promise<{ child: ChildProcess; ident: string; rootPubkey: string }> {
  const child = spawnTapstack(['simulate', ...args]);
  const [line] = await once(createInterface(child.stdout), 'line');
  return { child, ...JSON.parse(line) };
}
