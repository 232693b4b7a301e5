// What `inspect` spends on files that are made to be costly, and on honest ones that are simply large.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { formatPath } from '../src/bitcoin/path.js';
import { CardsFile } from '../src/store/cards-file.js';
import { WalletsFile } from '../src/store/wallets-file.js';
import { costlyFiles } from './support/costly-files.js';
import {
  accounts,
  coinjoinOf,
  cosigners,
  descriptors,
  multisigCoin,
  owner,
  payment,
  psbtOf,
  singleKeyCoin,
  times,
} from './support/large-psbts.js';
import { report } from './support/report.js';
import { tempFolder } from './support/temp-folder.js';

const TARGET_MS = 10_000;
const HEAP_MB = 512;
const BAD_INPUT = 2;

const multisigOf = (required: number, keys: number, inputs: number): Uint8Array =>
  psbtOf(times(inputs, (index) => multisigCoin(required, cosigners.slice(0, keys), index)));

const honestFiles: typeof costlyFiles = {
  '10,000 inputs': () => psbtOf(times(10_000, singleKeyCoin)),
  '10,000 legacy inputs': () => psbtOf(times(10_000, (index) => singleKeyCoin(index, 'p2pkh'))),
  '10,000 inputs from batches of 90 payments': () =>
    psbtOf(times(10_000, singleKeyCoin), { siblings: Array(90).fill(payment) }),
  '10,000 inputs, all but one signed by others': () => coinjoinOf(10_000),
  '10,000 inputs of a registered 2-of-3': () => multisigOf(2, 3, 10_000),
  '2,600 inputs of a registered 11-of-15': () => multisigOf(11, 15, 2600),
};

const home = tempFolder();
new CardsFile(home).update(() => [
  {
    ident: 'AAAAA-AAAAA-AAAAA-AAAAA',
    product: 'TAPSIGNER',
    version: '1.0.3',
    path: formatPath(owner.path),
    backups: 1,
    label: null,
    fingerprint: owner.fingerprint,
    accounts: accounts.map(({ path, publicKey, chainCode }) => ({ path: formatPath(path), publicKey, chainCode })),
    customRoot: false,
    keptDefaults: [],
  },
]);
new WalletsFile(home).update(() =>
  Object.entries(descriptors).map(([name, descriptor]) => ({ name, descriptor, holders: [] })),
);

// Processor time, which a busy machine changes less than the clock's. It counts the collector's threads too.
const stopwatch = join(home, 'stopwatch.cjs');
writeFileSync(
  stopwatch,
  `process.on('exit', () => require('fs').writeSync(3, String(process.cpuUsage().user + process.cpuUsage().system)));`,
);

function measure(work: string, file: Uint8Array, isHonest: boolean): void {
  const path = join(home, 'file');
  writeFileSync(path, file);
  const node = [`--max-old-space-size=${HEAP_MB}`, '--require', stopwatch];
  const { status, output } = spawnSync(process.execPath, [...node, resolve('bin/tapstack.js'), 'inspect', path], {
    env: { ...process.env, TAPSTACK_HOME: home },
    stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
    timeout: 20 * TARGET_MS,
  });
  // A process that runs out of heap has no exit status.
  const isAnswered = status === 0 || (status === BAD_INPUT && !isHonest);
  const answer = status === 0 ? 'reviewed' : `exit ${status}: ${String(output[2]).trim().slice(0, 60)}`;
  report({
    work,
    figure: isAnswered ? Number(String(output[3])) / 1000 : Number.POSITIVE_INFINITY,
    unit: ' ms',
    ...(!(isHonest && isAnswered) && { target: TARGET_MS }),
    detail: `${(file.length / 1e6).toFixed(1)} MB, ${answer.split('\n')[0]}`,
  });
}

const wanted = new RegExp(process.argv[2] ?? '');
for (const files of [costlyFiles, honestFiles]) {
  for (const [work, make] of Object.entries(files)) if (wanted.test(work)) measure(work, make(), files === honestFiles);
}
