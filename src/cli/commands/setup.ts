import { TapstackError } from '../../base/errors.js';
import { setUpCard } from '../../operations/facade.js';
import type { Invocation, Outcome } from '../command.js';
import { fields } from '../output.js';
import { newPinSource, pinSource } from '../pin-sources.js';
import { resumable } from '../resumable.js';

export async function run(invocation: Invocation): Promise<Outcome> {
  const backupFile = invocation.text('backupFile');
  if (backupFile === '-') {
    throw new TapstackError('usage', 'Set-up reads its backup back from the disk, so --backup-file must name a file.');
  }
  const context = await invocation.context();
  const result = await resumable(context, 'setup', () =>
    setUpCard(context, {
      ...invocation.job,
      pin: pinSource(invocation, { name: 'Printed PIN' }),
      newPin: newPinSource(invocation),
      backupFile,
      force: invocation.flag('force'),
      chainCode: invocation.text('chainCode'),
      path: invocation.text('path'),
    }),
  );
  const { ident, fingerprint, path, xpub, warnings } = result;
  const advice =
    'Copy the backup to a safe place. It opens only with the key on the back of the card, so write that key down.';
  const text = [
    `${ident} is set up, ${result.pinChanged ? 'and its new PIN is active' : 'but its PIN is unchanged'}.`,
    fields({ Fingerprint: fingerprint, Path: path, Xpub: xpub, Backup: result.backupFile }),
    result.backupFile ? advice : '',
  ].join('\n\n');
  return { json: result, text, warnings };
}
