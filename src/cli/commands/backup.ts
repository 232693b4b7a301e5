import { TapstackError } from '../../base/errors.js';
import { backUpCard } from '../../operations/facade.js';
import { refuseBinaryRedirect } from '../binary-output.js';
import type { Invocation, Outcome } from '../command.js';
import { pinSource } from '../pin-sources.js';

export async function run(invocation: Invocation): Promise<Outcome> {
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
