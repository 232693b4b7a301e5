import { readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { sha256, toHex } from '../base/bytes.js';
import type { JournalEntry } from '../store/journal-file.js';
import { checkDestination } from '../store/write-user-file.js';
import type { Context } from './context.js';
import { storeOf } from './store.js';

export function backupDigestOf(data: Uint8Array): string {
  return toHex(sha256(data));
}

/** Whether `file` holds the backup that this set-up made. */
export function holdsBackup(file: string | undefined, setup: JournalEntry['setup']): boolean {
  if (file === undefined || !setup?.backupDigest) return false;
  try {
    const stats = statSync(file);
    return stats.isFile() && stats.size < 4096 && backupDigestOf(readFileSync(file)) === setup.backupDigest;
  } catch {
    return false;
  }
}

/**
 * Fails with `file-error` or `file-exists` unless set-up could save its backup there, and returns the full path.
 * The backup that an unfinished set-up has already saved is not in the way.
 */
export function checkBackupDestination(
  context: Context,
  file: string,
  { force, ident }: { readonly force?: boolean; readonly ident?: string } = {},
): string {
  const isOurs = Object.entries(storeOf(context).journal.read()).some(
    ([owner, { setup }]) => (ident ?? owner) === owner && holdsBackup(file, setup),
  );
  return isOurs ? resolve(file) : checkDestination(file, { force, secret: true });
}
