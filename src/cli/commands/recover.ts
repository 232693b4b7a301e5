import { TapstackError } from '../../base/errors.js';
import { decodeBackup, maxBackupBytes, recoverBackup, recoveryWarning } from '../../operations/recover.js';
import { readUserFile } from '../../store/read-user-file.js';
import type { Invocation, Outcome } from '../command.js';
import { fields } from '../fields.js';
import { ask } from '../terminal-prompt.js';

export async function run(invocation: Invocation): Promise<Outcome> {
  const { chain } = await invocation.context();
  const limits = { what: 'a backup', maxBytes: maxBackupBytes, signal: invocation.job.signal };
  const backup = decodeBackup(await readUserFile(invocation.args[0] ?? '-', limits));
  // The warning comes before the key is typed.
  invocation.warn(recoveryWarning);
  const key = process.env.TAPSTACK_BACKUP_KEY || (await ask(invocation, 'Backup key: ', { hidden: true }));
  if (key === undefined) {
    const message = 'The backup key is needed, and there is no terminal to ask on.';
    throw new TapstackError('usage', message, 'Give it in TAPSTACK_BACKUP_KEY.');
  }
  const result = recoverBackup({ backup, key, chain, reveal: invocation.flag('reveal') });
  const text = fields({
    Fingerprint: result.fingerprint,
    Path: result.path,
    Xpub: result.xpub,
    'Private key': result.xprv ?? 'hidden: add --reveal to show it',
    Receive: result.descriptors?.[0],
    Change: result.descriptors?.[1],
  });
  return { json: result, text, warnings: result.warnings.filter((warning) => warning !== recoveryWarning) };
}
