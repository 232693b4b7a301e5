// The commands that check the reader and look after the demo.
import { commandWording } from '../../base/command-wording.js';
import { exitCodes } from '../../base/error-codes.js';
import { TapstackError } from '../../base/errors.js';
import {
  type Check,
  createContext,
  demoCard,
  demoTapsigners,
  diagnose,
  resetDemo,
  samplePsbt,
  sampleWalletPsbt,
  writeUserFile,
} from '../../operations/facade.js';
import type { Invocation, Outcome } from '../command.js';
import { fields } from '../output.js';
import { pinSource } from '../pin-sources.js';
import { slotOption } from '../satscard.js';

export async function doctor({ globals, job }: Invocation): Promise<Outcome> {
  const { reader, emulator } = globals.connection;
  const checks = await diagnose({ ...job, reader, emulator }, commandWording(globals.connection));
  const ok = checks.every((check) => check.ok);
  const fix = checks.find((check) => !check.ok)?.fix;
  const text = [...checks.map(lineOf), ...(fix ? ['', `Fix: ${fix}`] : [])].join('\n');
  return { json: { ok, checks }, text, exitCode: ok ? 0 : exitCodes['no-reader'] };
}

function lineOf({ name, ok, skipped, detail }: Check): string {
  const verdict = ok ? 'ok' : skipped ? '-' : 'FAIL';
  return `${verdict.padEnd(4)}  ${name.padEnd(7)}  ${detail}`;
}

export async function sample(invocation: Invocation): Promise<Outcome> {
  const context = await invocation.context();
  const [wallet, slot] = [invocation.text('wallet'), slotOption(invocation)];
  if (wallet !== undefined && slot !== undefined) {
    throw new TapstackError('usage', 'A sample spends from a wallet or from a slot.', 'Give --wallet or --slot.');
  }
  const psbt =
    wallet === undefined
      ? await samplePsbt(context, { ...invocation.job, pin: pinSource(invocation), slot })
      : sampleWalletPsbt(context, wallet);
  const output = invocation.text('output') ?? '-';
  const file = output === '-' ? null : writeUserFile(output, psbt, { force: invocation.flag('force') });
  return { json: { psbt, file }, text: file ? `Saved the sample as ${file}.` : psbt };
}

export async function reset({ warn }: Invocation): Promise<Outcome> {
  resetDemo(createContext({ demo: true, onNotice: warn }));
  const printed = fields({ 'Printed PIN': demoCard.pin, 'Backup key': demoCard.backupKey });
  const cards = demoTapsigners();
  const others = cards
    .slice(1)
    .map(({ ident }) => ident)
    .join(' and ');
  const text = `The simulated card is new again.\n\n${printed}\n\nSo are ${others}, which come set up. Pick one with --card.`;
  return { json: { ...demoCard, cards, simulated: true }, text };
}
