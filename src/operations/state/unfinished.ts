import { readFileSync, statSync } from 'node:fs';
import { sha256, toHex } from '../../base/bytes.js';
import type { JournalEntry } from '../../store/journal-file.js';
import { type Context, identMatches } from '../context.js';
import { givenChainCodeOf } from './chain-code-check.js';
import { filesOf } from './files.js';

/** A set-up or PIN change that was interrupted. Running the same job with both PINs finishes it. */
export type Unfinished = {
  readonly ident: string;
  readonly job: 'setup' | 'change-pin';
  /** The card may already hold the new PIN, so the user must give the same new PIN as before. */
  readonly pinInDoubt: boolean;
  /** Where set-up puts the backup unless told otherwise. `null` for a PIN change or a SATSCHIP. */
  readonly backupFile: string | null;
  /** Whether that file holds the backup. If not, the destination may need checking again. */
  readonly backupSaved: boolean;
};

/** The interrupted jobs that the journal knows of. It needs no card. */
export function listUnfinished(context: Context): Unfinished[] {
  return Object.entries(filesOf(context).journal.read())
    .filter(([ident, { setup, pinChange }]) => (setup ?? pinChange) && identMatches(ident, context.card))
    .map(([ident, { setup, pinChange }]) => ({
      ident,
      job: setup ? 'setup' : 'change-pin',
      pinInDoubt: pinChange !== undefined,
      backupFile: setup?.backupFile ?? null,
      backupSaved: holdsBackup(setup?.backupFile, setup),
    }));
}

/** Gives up on a card's interrupted job. What the job found out, or had yet to check, stays in the card's record. */
export function abandonUnfinished(context: Context, ident: string): void {
  const { journal, records } = filesOf(context);
  const { setup } = journal.of(ident);
  if (setup) {
    const seen = holdsBackup(setup.backupFile, setup) && { backupSeen: true };
    records.note(ident, { givenChainCode: givenChainCodeOf(context, ident), ...seen });
  }
  journal.note(ident, { setup: undefined, pinChange: undefined });
}

/** The warning for a card whose set-up was interrupted. */
export function unfinishedSetupWarnings(context: Context, ident: string): string[] {
  const { setup } = filesOf(context).journal.of(ident);
  if (!setup) return [];
  const whichPin = setup.pinSettled ? ' If your new PIN already works, give it as both PINs.' : '';
  return [`The set-up of ${ident} is unfinished. Run set-up again.${whichPin}`];
}

/** How the journal recognises a backup's file. */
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
