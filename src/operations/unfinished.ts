import type { Context } from './context.js';
import { identMatches } from './ident-filter.js';
import { holdsBackup } from './setup-backup.js';
import { storeOf } from './store.js';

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
  return Object.entries(storeOf(context).journal.read())
    .filter(([ident, { setup, pinChange }]) => (setup ?? pinChange) && identMatches(ident, context.card))
    .map(([ident, { setup, pinChange }]) => ({
      ident,
      job: setup ? 'setup' : 'change-pin',
      pinInDoubt: pinChange !== undefined,
      backupFile: setup?.backupFile ?? null,
      backupSaved: holdsBackup(setup?.backupFile, setup),
    }));
}

/** Gives up on a card's interrupted job, for a card that is gone or was finished with another program. */
export function abandonUnfinished(context: Context, ident: string): void {
  storeOf(context).journal.note(ident, { setup: undefined, pinChange: undefined });
}
