import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { cliRig } from './run-cli.js';

const pins = { '5ZWJ4': '654321', HIQSZ: '123456', SZAYV: '123456' };
const cards = Object.keys(pins);

/** Every pair of the demo's TAPSIGNERs, in both orders. */
export const orderedPairs = cards.flatMap((first) =>
  cards.flatMap((second) => (first === second ? [] : [{ first, second }])),
);

/** Has the executable make a 2-of-3 named `family` of the demo's three TAPSIGNERs, as an owner would. */
export async function demoWallet(chain) {
  const { run, folder, home } = cliRig(['--demo', '--chain', chain]);
  async function tapstack(args, options) {
    const { status, json, stdout } = await run([...args, '--json'], options);
    if (status !== 0) throw new Error(`${args.join(' ')}: ${stdout}`);
    return json;
  }
  await tapstack(['setup', '--backup-file', 'first.aes'], {
    env: { TAPSTACK_PIN: '123456', TAPSTACK_NEW_PIN: pins['5ZWJ4'] },
  });
  for (const card of cards) {
    await tapstack(['--card', card, 'import', '--path', 'm/48h/1h/0h/2h'], { env: { TAPSTACK_PIN: pins[card] } });
  }
  const keys = cards.flatMap((card) => ['--key', card]);
  const wallet = await tapstack(['wallet', 'create', 'family', '--threshold', '2', ...keys, '--yes']);
  return {
    wallet,
    home,
    tapstack,
    async exported(format) {
      await tapstack(['wallet', 'export', 'family', '--format', format, '-o', format]);
      return { file: join(folder, format), text: readFileSync(join(folder, format), 'utf8') };
    },
    /** Has one card sign a copy of its own, and saves that under the card's name. */
    signApart: (card, psbt) =>
      tapstack(['--card', card, 'sign', '-', '--yes', '-o', card, '--force'], {
        input: psbt,
        env: { TAPSTACK_PIN: pins[card] },
      }),
    cards,
  };
}
