import { randomBytes } from 'node:crypto';
import { TapstackError } from '../base/errors.js';
import { defaultAccountPath, formatPath, type Path } from '../bitcoin/path.js';
import { refuseTaprootPath } from '../bitcoin/script-type.js';
import type { Card } from '../card/card.js';
import type { JournalEntry } from '../store/journal-file.js';
import type { Context } from './context.js';
import { demoChainCode } from './demo-card.js';
import { ownPathOf } from './path-loan.js';
import { checkBackupDestination } from './setup-backup.js';
import { storeOf } from './store.js';

export type SetupPlan = NonNullable<JournalEntry['setup']>;

export type SetupChoices = {
  readonly chainCode: string | undefined;
  readonly path: Path | undefined;
  readonly backupFile: string | undefined;
  readonly force: boolean | undefined;
};

/** Joins the user's choices with the card's status and the journal, or refuses the card. It changes nothing. */
export function planSetup(context: Context, card: Card, choices: SetupChoices): SetupPlan {
  const { ident, path: stored, backups } = card.status;
  const entry = storeOf(context).journal.of(ident);
  const begun = entry.setup;
  // A TAPSIGNER that was never backed up cannot have changed its PIN, so it is unfinished whoever began it.
  if (stored && !begun && backups !== 0) {
    throw new TapstackError(
      'already-set-up',
      `${ident} is already set up, and a card picks its key only once.`,
      'You can still import its keys, back it up again or change its PIN.',
      'Use "import" to remember its keys, "backup" for another backup or "change-pin" for another PIN.',
    );
  }
  if (stored && begun?.chainCode && choices.chainCode && choices.chainCode !== begun.chainCode) {
    const fix = 'Finish the set-up with the first chain code, or with none.';
    throw new TapstackError('refused', `${ident} has already picked its key, with another chain code.`, fix);
  }

  const fresh = (): string => (context.demo ? demoChainCode : randomBytes(32).toString('hex'));
  const chainCode = choices.chainCode ?? begun?.chainCode ?? (stored ? undefined : fresh());
  const usual = stored ? ownPathOf(stored, entry) : defaultAccountPath(context.chain);
  if (!choices.path && !begun) refuseTaprootPath(usual);
  const path = choices.path ? formatPath(choices.path) : (begun?.path ?? formatPath(usual));
  if (backups === undefined) return { chainCode, path };

  const file = choices.backupFile ?? begun?.backupFile;
  if (file === undefined) {
    throw new TapstackError(
      'usage',
      'Set-up needs a place for the backup.',
      'Name a file.',
      'Name one with --backup-file.',
    );
  }
  const backupFile = checkBackupDestination(context, file, { force: choices.force, ident });
  if (stored && begun?.backupDigest && path !== begun.path) {
    const fix = 'Finish the set-up with that path, or with none.';
    throw new TapstackError('refused', `The backup of ${ident} has been made for ${begun.path}.`, fix);
  }
  return { chainCode, path, backupFile, backupDigest: stored && begun?.backupDigest };
}
