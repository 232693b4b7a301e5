// Runs the tests that need a real node, if there is a bitcoind on the PATH.
import { spawnSync } from 'node:child_process';

const { error, stdout } = spawnSync('bitcoind', ['-version', '-nosettings'], { encoding: 'utf8' });
if (error?.code === 'ENOENT') {
  console.log('Skipped: there is no bitcoind on the PATH, so nothing was tested against Bitcoin Core.');
  process.exit(0);
}
if (error) throw error;
console.log(`Testing against ${stdout.split('\n')[0]}, on regtest with no peers.`);

const vitest = ['node_modules/vitest/vitest.mjs', 'run', '--project', 'core', ...process.argv.slice(2)];
for (const args of [['scripts/ready.js'], vitest]) {
  const { status } = spawnSync(process.execPath, args, { stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}
