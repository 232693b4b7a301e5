// Whole jobs of the built executable, and its time between two signatures, beside the time that the card itself takes.
import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { promisify } from 'node:util';
import { HDKey } from '@scure/bip32';
import { p2wpkh, Transaction } from '@scure/btc-signer';
import { toHex } from '../src/base/bytes.js';
import { defaultAccountPath } from '../src/bitcoin/path.js';
import { simulatorPin, simulatorRoot } from '../src/card/simulator/factory.js';
import { serveSocket } from '../src/card/simulator/serve-socket.js';
import { SimulatedCard } from '../src/card/simulator/simulated-card.js';
import type { CardLink } from '../src/card/transport.js';
import { ratioOf, report } from './support/report.js';
import { meanMs, percentile } from './support/samples.js';
import { tempFolder } from './support/temp-folder.js';

const ROUNDS = 3;
const SIGNATURE_MS = 300;
const COIN_SATS = 100_000n;
const isSigned = (command = ''): boolean => ['check', 'derive', 'read', 'sign'].includes(command);

/** Answers each command that carries a signature after 300 ms, which include its own work, and the others at once. */
class PacedCard extends SimulatedCard {
  /** How long the card waited, from each reply to `sign` until the next `sign` came. */
  readonly waitsMs: number[] = [];
  #repliedAt = 0;

  override link(): CardLink {
    const link = super.link();
    const exchange = async (request: Uint8Array): Promise<Uint8Array> => {
      const askedAt = performance.now();
      const reply = await link.exchange(request);
      const [previous, command] = [this.commands.at(-2), this.commands.at(-1)];
      if (previous === 'sign' && command === 'sign') this.waitsMs.push(askedAt - this.#repliedAt);
      if (isSigned(command)) await setTimeout(askedAt + SIGNATURE_MS - performance.now());
      this.#repliedAt = performance.now();
      return reply;
    };
    return { ...link, exchange };
  }
}

const card = new PacedCard({ setUp: true, unlucky: false });
const cwd = tempFolder();
const env = { ...process.env, TAPSTACK_HOME: cwd, TAPSTACK_PIN: simulatorPin };
const tapstack = [resolve('bin/tapstack.js'), '--emulator', 'card', '--root-cert-pubkey', toHex(simulatorRoot)];
const run = (line: string): Promise<unknown> =>
  promisify(execFile)(process.execPath, [...tapstack, ...line.split(' ')], { cwd, env });

function savePayment(inputs: number): string {
  const master = HDKey.fromExtendedKey(card.masterXprv ?? '');
  const spend = new Transaction();
  for (let index = 0; index < inputs; index++) {
    const path = [...defaultAccountPath('main'), 0, index];
    const key = path.reduce((parent, step) => parent.deriveChild(step), master).publicKey as Uint8Array;
    const previous = new Transaction();
    previous.addInput({ txid: new Uint8Array(32).fill(1), index });
    previous.addOutput({ script: p2wpkh(key).script, amount: COIN_SATS });
    const bip32Derivation: [Uint8Array, { fingerprint: number; path: number[] }][] = [
      [key, { fingerprint: master.fingerprint, path }],
    ];
    spend.addInput({ txid: previous.id, index: 0, nonWitnessUtxo: previous.unsignedTx, bip32Derivation });
  }
  spend.addOutput({ script: p2wpkh(simulatorRoot).script, amount: BigInt(inputs) * (COIN_SATS - 500n) });
  writeFileSync(join(cwd, `${inputs}.psbt`), spend.toPSBT());
  return `${inputs}.psbt`;
}

/** `signatures` is the fewest that the job can do with. docs/performance.md argues for it. */
async function time(work: string, signatures: number, line: string): Promise<void> {
  const samples: number[] = [];
  for (let round = 0; round < ROUNDS; round++) samples.push(await meanMs(1, () => run(line)));
  report({ work, ...ratioOf(percentile(samples, 50), signatures * SIGNATURE_MS, 'card') });
}

const server = await serveSocket(card, join(cwd, 'card'));
try {
  await time('The whole job: import', 3, 'import');
  await time('  sign, 1 input', 2, `sign ${savePayment(1)} --yes -o signed.psbt --force`);
  await time('  sign, 20 inputs', 21, `sign ${savePayment(20)} --yes -o signed.psbt --force`);
  const waitMs = card.waitsMs.reduce((sum, ms) => sum + ms, 0) / card.waitsMs.length;
  report({
    work: "The host's time between two sign commands",
    figure: (100 * waitMs) / SIGNATURE_MS,
    unit: '%',
    target: 5,
    detail: `${waitMs.toFixed(1)} ms, the mean of ${card.waitsMs.length}; card ${SIGNATURE_MS} ms`,
  });
} finally {
  await server.close();
}
