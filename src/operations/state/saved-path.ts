import { formatPath, type Path, parsePath } from '../../bitcoin/path.js';
import type { JournalEntry } from '../../store/journal-file.js';
import { type Context, identMatches } from '../context.js';
import { filesOf } from './files.js';

// A card stores one path. To use another, a job changes it and then changes it back, with a note in the journal.

/** The path that a card should hold: its stored one, unless an interrupted job changed that. */
export function originalPathOf(stored: Path, { savedPath }: JournalEntry): Path {
  // Any third path was set by another wallet since, and stays.
  return savedPath?.temporary.includes(formatPath(stored)) ? parsePath(savedPath.original) : stored;
}

/** Only a command with the PIN can change a card's path, so until then all that we can do is tell. */
export function changedPathNotice(ident: string, originalPath: string): string {
  return `An interrupted job may have left ${ident} on another path, which can confuse other wallets. Its own path, ${originalPath}, will be put back the next time its PIN is used here.`;
}

/** A notice for each card that an interrupted job may have left on another path. */
export function listChangedPaths(context: Context): string[] {
  return Object.entries(filesOf(context).journal.read()).flatMap(([ident, { savedPath }]) =>
    savedPath && identMatches(ident, context.card) ? [changedPathNotice(ident, savedPath.original)] : [],
  );
}
