// Runs the tests that read other projects' files, from the folder given as the argument.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';

const [folder, ...filters] = process.argv.slice(2);
if (!folder || !existsSync(folder)) {
  console.error('Give the folder that holds the vectors: npm run test:vectors -- DIR');
  process.exit(2);
}
const { status } = spawnSync(
  process.execPath,
  ['node_modules/vitest/vitest.mjs', 'run', '--project', 'vectors', ...filters],
  { stdio: 'inherit', env: { ...process.env, TAPSTACK_VECTORS: resolve(folder) } },
);
process.exit(status ?? 1);
