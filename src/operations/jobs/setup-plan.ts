import { randomBytes } from 'node:crypto';
import { resolve } from 'node:path';
import { AdvisedError } from '../../base/advice.js';
import { hexDigitsIn } from '../../base/bytes.js';
import { TapstackError } from '../../base/errors.js';
import { defaultAccountPath, formatPath, type Path } from '../../bitcoin/path.js';
import { refuseTaprootPath } from '../../bitcoin/script-type.js';
import type { Card } from '../../card/card.js';
import type { JournalEntry } from '../../store/journal-file.js';
import { checkDestination } from '../../store/write-user-file.js';
import { refuseUnsafeCard } from '../accounts/release.js';
import type { Context } from '../context.js';
import { demoChainCode } from '../demo/demo-card.js';
import { filesOf } from '../state/files.js';
import { recordOf } from '../state/record.js';
import { originalPathOf } from '../state/saved-path.js';
import { holdsBackup } from '../state/unfinished.js';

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
  const entry = filesOf(context).journal.of(ident);
  const begun = entry.setup;
  // A TAPSIGNER that was never backed up cannot have changed its PIN, so it is unfinished whoever began it.
  if (stored && !begun && backups !== 0 && recordOf(context, ident).backupFile !== 'lost') {
    throw new AdvisedError('already-set-up', `${ident} is already set up, and a card picks its key only once.`, {
      code: 'use-set-up-card',
    });
  }
  // A set-up that is carried on finds a wrong chain code again by itself, and says so in its own words.
  const checksAgain = stored && begun?.chainCode && !recordOf(context, ident).tampered;
  if (!checksAgain) refuseUnsafeCard(context, card);
  if (stored && begun?.chainCode && choices.chainCode && choices.chainCode !== begun.chainCode) {
    const fix = 'Finish the set-up with the first chain code, or with none.';
    throw new TapstackError('refused', `${ident} has already picked its key, with another chain code.`, fix);
  }

  const fresh = (): string => (context.demo ? demoChainCode : randomBytes(32).toString('hex'));
  const chainCode = choices.chainCode ?? begun?.chainCode ?? (stored ? undefined : fresh());
  const usual = stored ? originalPathOf(stored, entry) : defaultAccountPath(context.chain);
  if (!choices.path && !begun) refuseTaprootPath(usual);
  const path = choices.path ? formatPath(choices.path) : (begun?.path ?? formatPath(usual));
  const pinSettled = stored && begun?.pinSettled;
  if (backups === undefined) return { chainCode, path, pinSettled };

  const file = choices.backupFile ?? begun?.backupFile;
  if (file === undefined) {
    throw new AdvisedError('usage', 'Set-up needs a place for the backup.', { code: 'name-backup-file' });
  }
  const backupFile = checkBackupDestination(context, file, { force: choices.force, ident });
  if (stored && begun?.backupDigest && path !== begun.path) {
    const fix = 'Finish the set-up with that path, or with none.';
    throw new TapstackError('refused', `The backup of ${ident} has been made for ${begun.path}.`, fix);
  }
  return { chainCode, path, backupFile, backupDigest: stored && begun?.backupDigest, pinSettled };
}

/** Reads a chain code in any letter case or grouping, and returns it as 64 lower-case hex digits. */
export function parseChainCode(text: string): string {
  const digits = hexDigitsIn(text);
  const fix = 'Give 32 random bytes in hex, or none to have them picked for you.';
  if (digits?.length !== 64) {
    const found = digits === undefined ? 'holds other characters' : `has ${digits.length}`;
    throw new TapstackError('bad-input', `A chain code is 64 hex digits, and this one ${found}.`, fix);
  }
  // Coinkite's emulator refuses one too, without saying why.
  if (/^(..)\1+$/.test(digits)) {
    throw new TapstackError('bad-input', 'A chain code of one repeated byte adds nothing to the key.', fix);
  }
  return digits;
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
  const isOurs = Object.entries(filesOf(context).journal.read()).some(
    ([owner, { setup }]) => (ident ?? owner) === owner && holdsBackup(file, setup),
  );
  return isOurs ? resolve(file) : checkDestination(file, { force, secret: true });
}
