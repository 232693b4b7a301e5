// Prints each figure of docs/performance.md with its target: npm run bench [-- PART...]
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, loadavg, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { bundleProgram } from '../scripts/bundle-program.js';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const parts = [
  'start-up',
  'frames',
  'overlay',
  'depth',
  'long-lists',
  'review',
  'budget',
  'memory',
  'card-commands',
  'whole-job',
];
const wanted = process.argv.length > 2 ? process.argv.slice(2) : parts;
if (!wanted.every((part) => parts.includes(part))) {
  console.error(`The parts are: ${parts.join(', ')}.`);
  process.exit(2);
}

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}, load ${loadavg()[0].toFixed(1)}`);
const folder = mkdtempSync(join(tmpdir(), 'tapstack-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true })).on('SIGINT', () => process.exit(130));
// Nothing else is passed on: CI changes how Ink draws, and NODE_EXTRA_CA_CERTS slows `node -e 0`, which flatters us.
const env = { PATH: process.env.PATH, LANG: 'C.UTF-8', NODE_ENV: 'production', FORCE_COLOR: '3', TMPDIR: folder };
for (const part of wanted) {
  console.log();
  const program = await bundleProgram(`bench/${part}.tsx`);
  const { status } = spawnSync(process.execPath, ['--expose-gc', program], { env, stdio: ['ignore', 1, 2] });
  if (status !== 0) process.exitCode = 1;
}
