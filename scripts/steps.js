// The two steps from a fresh clone to a program. Both print on stderr, and end this process if they fail.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

function run(message, command, args) {
  console.error(message);
  // On Windows npm is a batch file, which only a shell can start.
  const shell = command === 'npm' && process.platform === 'win32';
  const { status } = spawnSync(command, args, { cwd: root, stdio: ['ignore', 2, 2], shell });
  if (status !== 0) process.exit(status ?? 1);
}

/** npm hands its own options down to this one, `--global` among them. */
export function install() {
  const options = [
    '--global=false',
    '--location=project',
    '--include=dev',
    '--no-audit',
    '--no-fund',
    '--loglevel=warn',
  ];
  run('Installing the dependencies…', 'npm', ['ci', ...options]);
}

export function build(...options) {
  run('Building…', process.execPath, ['scripts/build.js', ...options]);
}
