import { TapstackError } from '../base/errors.js';
import type { Card } from '../card/card.js';
import { badReply } from '../card/card-errors.js';
import { checkDestination, writeUserFile } from '../store/write-user-file.js';
import type { Context } from './context.js';
import type { Job, Warned } from './job.js';
import { listCards } from './list.js';
import type { Pin } from './pin.js';
import { rememberCard, warningsOf } from './remember.js';
import { visitCard } from './visit.js';

/** An xprv, a line break and the shortest path. */
const shortestBackup = 113;

/** Where a backup goes. */
export type BackupRequest = Job & {
  readonly pin: Pin;
  /** Without a file, the caller must keep the result's `data`. */
  readonly file?: string;
  /** Replaces `file` if it exists. */
  readonly force?: boolean;
};

/** A card's master key, encrypted with the key that is printed on the card. */
export type Backup = Warned & {
  readonly ident: string;
  /** The full path of the file, or `null` if none was asked for. */
  readonly backupFile: string | null;
  readonly data: Uint8Array;
  /** How many backups the card has now made. */
  readonly backups: number;
};

/** Saves the binary `.aes` backup that other tools read, with mode 600. The destination is checked first. */
export async function backUpCard(context: Context, request: BackupRequest): Promise<Backup> {
  const writing = { force: request.force, secret: true };
  if (request.file !== undefined) checkDestination(request.file, writing);
  return visitCard(
    context,
    request,
    async (visit) => {
      const { card } = visit;
      // A backup records the path that the card holds.
      await visit.putPathBack();
      request.messages?.setMessage('Saving the backup.');
      const data = await fetchBackup(card, visit.pin);
      const backupFile = request.file === undefined ? null : writeUserFile(request.file, data, writing);
      const isKnown = listCards(context).some(({ ident }) => ident === card.ident);
      const warnings = isKnown ? warningsOf(() => rememberCard(context, card)) : [];
      return { ident: card.ident, backupFile, data, backups: card.status.backups ?? 0, warnings };
    },
    refuseSatschip,
  );
}

export async function fetchBackup(card: Card, pin: string): Promise<Uint8Array> {
  const data = await card.backup(pin);
  if (data.length < shortestBackup) throw badReply('backup', 'is too short to hold a key');
  return data;
}

/** A name for a card's backup, such as `backup-4VMI3-2023-02-15T1645.aes`. */
export function backupFileName(ident: string, date: Date): string {
  return `backup-${ident.slice(0, 5)}-${date.toISOString().slice(0, 16).replace(':', '')}.aes`;
}

function refuseSatschip(card: Card): void {
  if (card.status.product === 'SATSCHIP') {
    throw new TapstackError(
      'refused',
      'A SATSCHIP cannot be backed up: its key never leaves the chip.',
      'Keep little on it, or use it as one key of a multisig wallet.',
    );
  }
}
