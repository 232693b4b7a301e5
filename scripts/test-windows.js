// Runs the commands on Node's build for Windows, if Wine and that build are there. `.ci/install` brings both.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';

const node = resolve(process.env.TAPSTACK_WINDOWS_NODE ?? 'node_modules/.cache/windows-node/node.exe');
const hasWine = !spawnSync('wine', ['--version']).error;
if (!hasWine || !existsSync(node)) {
  const lack = hasWine ? `there is no ${node} (TAPSTACK_WINDOWS_NODE can name another)` : 'Wine is not installed';
  console.log(`Skipped: ${lack}, so nothing was tested on Windows' Node.`);
  process.exit(0);
}

const vitest = ['node_modules/vitest/vitest.mjs', 'run', '--project', 'windows', ...process.argv.slice(2)];
for (const args of [['scripts/ready.js'], vitest]) {
  const env = { ...process.env, TAPSTACK_WINDOWS_NODE: node };
  const { status } = spawnSync(process.execPath, args, { stdio: 'inherit', env });
  if (status !== 0) process.exit(status ?? 1);
}
