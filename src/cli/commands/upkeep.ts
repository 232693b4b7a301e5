// The commands that look after a card: its backup and its PIN.
import { TapstackError } from '../../base/errors.js';
import { backUpCard, changePin, unlockCard } from '../../operations/facade.js';
import type { Invocation, Outcome } from '../command.js';
import { refuseBinaryRedirect } from '../output.js';
import { newPinSource, pinSource } from '../pin-sources.js';
import { resumable } from '../resumable.js';

export async function backup(invocation: Invocation): Promise<Outcome> {
  const output = invocation.text('output');
  const file = output === '-' ? undefined : output;
  if (file === undefined) refuseBinaryRedirect('A backup');
  if (file === undefined && (process.stdout.isTTY || invocation.globals.json)) {
    const fix = 'Name a file with -o FILE.';
    throw new TapstackError('usage', 'A backup is binary, so it cannot go to a terminal or into JSON.', fix);
  }
  const request = { ...invocation.job, pin: pinSource(invocation), file, force: invocation.flag('force') };
  const { data, ...result } = await backUpCard(await invocation.context(), request);
  const { ident, backupFile, warnings } = result;
  if (!backupFile) return { raw: data, warnings };
  const text = `Saved the backup of ${ident} as ${backupFile}. It opens only with the key on the back of the card.`;
  return { json: result, text, warnings };
}

export async function replacePin(invocation: Invocation): Promise<Outcome> {
  const context = await invocation.context();
  const pins = { pin: pinSource(invocation, { name: 'Current PIN' }), newPin: newPinSource(invocation) };
  const result = await resumable(context, 'change-pin', () => changePin(context, { ...invocation.job, ...pins }));
  return { json: result, text: `The PIN of ${result.ident} is changed.`, warnings: result.warnings };
}

export async function unlock({ context, job }: Invocation): Promise<Outcome> {
  const result = await unlockCard(await context(), { ...job, anyProduct: true });
  const state =
    result.waitedSeconds > 0 ? 'is unlocked for one more try. Another wrong PIN locks it again' : 'is not locked';
  return { json: result, text: `${result.ident} ${state}.` };
}
