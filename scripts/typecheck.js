// Runs the type checker on each tsconfig.json: those of the source, the benchmarks, the examples and the type tests.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';

const beneath = (folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name));
const configs = ['tsconfig.json', ...['bench', 'examples', 'test'].flatMap(beneath)].filter(
  (path) => basename(path) === 'tsconfig.json',
);
for (const config of configs) {
  const { status } = spawnSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', config], {
    stdio: 'inherit',
  });
  console.log(`${config}: ${status === 0 ? 'no type errors' : 'FAILED'}`);
  if (status !== 0) process.exitCode = 1;
}
