import { formatPath, type Path, parsePath } from '../bitcoin/path.js';
import type { JournalEntry } from '../store/journal-file.js';
import type { Context } from './context.js';
import { identMatches } from './ident-filter.js';
import { storeOf } from './store.js';

/** The path that a card should hold: its stored one, unless that is on loan to an interrupted job. */
export function ownPathOf(stored: Path, { pathLoan }: JournalEntry): Path {
  // Any third path was set by another wallet since, and stays.
  return pathLoan?.borrowed.includes(formatPath(stored)) ? parsePath(pathLoan.own) : stored;
}

/** Only a command with the PIN can change a card's path, so until then all that we can do is tell. */
export function loanNotice(ident: string, ownPath: string): string {
  return `${ident} may hold a borrowed path, which other wallets would trip over. Its own, ${ownPath}, will be put back the next time its PIN is used here.`;
}

/** A notice for each card that an interrupted job may have left on another path. */
export function listLoanNotices(context: Context): string[] {
  return Object.entries(storeOf(context).journal.read()).flatMap(([ident, { pathLoan }]) =>
    pathLoan && identMatches(ident, context.card) ? [loanNotice(ident, pathLoan.own)] : [],
  );
}
