import { TapstackError } from '../../base/errors.js';
import { readBackupFile, recoverBackup, recoveryWarning, requestedPath } from '../../operations/facade.js';
import type { Invocation, Outcome } from '../command.js';
import { fields } from '../output.js';
import { ask } from '../terminal-prompt.js';

export async function run(invocation: Invocation): Promise<Outcome> {
  const { chain } = await invocation.context();
  const path = invocation.text('path');
  requestedPath(path);
  const backup = await readBackupFile(invocation.args[0] ?? '-', invocation.job.signal);
  // The warning comes before the key is typed.
  invocation.warn(recoveryWarning);
  const key = process.env.TAPSTACK_BACKUP_KEY || (await ask(invocation, 'Backup key: ', { hidden: true }));
  if (key === undefined) {
    const message = 'The backup key is needed, and there is no terminal to ask on.';
    throw new TapstackError('usage', message, 'Give it in TAPSTACK_BACKUP_KEY.');
  }
  const result = recoverBackup({ backup, key, chain, path, reveal: invocation.flag('reveal') });
  const keys = fields({
    Fingerprint: result.fingerprint,
    Path: result.path,
    Xpub: result.xpub,
    'Private key': result.xprv ?? 'hidden: add --reveal to show it',
  });
  const revealed = result.accounts.flatMap(({ path, descriptors, electrumKey }) =>
    descriptors
      ? [fields({ Account: path, Receive: descriptors[0], Change: descriptors[1], 'For Electrum': electrumKey })]
      : [],
  );
  const accounts = result.accounts.map(({ path, name, address }) => [
    path,
    address ?? `${name}: no address of its own`,
  ]);
  const heading = 'Your coins may be in any of these accounts. Each is shown with its first address.';
  const text = [keys, ...revealed, `${heading}\n${fields(Object.fromEntries(accounts))}`].join('\n\n');
  return { json: result, text, warnings: result.warnings.filter((warning) => warning !== recoveryWarning) };
}
