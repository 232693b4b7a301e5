// The commands that each job sends to the simulated card, read from the executable's own trace.
import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { simulatorPin } from '../src/card/simulator/factory.js';
import { report } from './support/report.js';
import { tempFolder } from './support/temp-folder.js';

const executable = resolve('bin/tapstack.js');
const cwd = tempFolder();
let pin = simulatorPin;

/** A `sign` that the card turned down by chance is left out, as its repeat is counted. */
function run(line: string): string[] {
  const newPin = String(Number(pin) + 1);
  const env = { ...process.env, TAPSTACK_HOME: cwd, TAPSTACK_PIN: pin, TAPSTACK_NEW_PIN: newPin };
  const args = [executable, '--demo', '--trace', ...line.split(' ')];
  const { status, stderr } = spawnSync(process.execPath, args, { cwd, env, encoding: 'utf8' });
  if (status !== 0) throw new Error(`${line} failed: ${stderr}`);
  if (/^(setup|change-pin)/.test(line)) pin = newPin;
  return [...stderr.matchAll(/^card: (\w+) (?!.*unlucky)/gm)].map(([, command = '']) => command);
}

/** `fewest` is argued for in docs/performance.md. */
function count(work: string, fewest: number, line = work): void {
  const commands = run(line);
  if (fewest > 0 && commands.length === 0) throw new Error(`The trace of ${line} could not be read.`);
  report({ work: `  ${work}`, figure: commands.length, unit: '', target: fewest, detail: commands.join(' ') });
}

console.log('Card commands');
count('status', 3);
count('setup', 9, 'setup --backup-file first.aes');
count('enumerate', 3);
count('unlock, when not locked', 3, 'unlock');
count('url', 4);
count('backup', 4, 'backup -o second.aes');
count('change-pin', 4);
count('xpub --master', 4);
count('xpub', 6);
count('xpub of another account', 7, 'xpub --path m/84h/1h/1h');
count('address', 0);
count('export', 0, 'export --format descriptors');
count('sign-message', 4, 'sign-message hello');
run('sample-psbt -o sample.psbt');
count('inspect', 0, 'inspect sample.psbt');
count('sign, 3 inputs', 6, 'sign sample.psbt --yes -o signed.psbt');
for (const [work, fewest, line] of [
  ['sign, 3 inputs', 7, 'sign sample.psbt --yes -o again.psbt'],
  ['sign-message', 5, 'sign-message hello'],
  ['address', 6, 'address'],
  ['import', 6, 'import'],
] as const) {
  run('import');
  run('forget');
  count(`${work}, card not remembered`, fewest, line);
}
