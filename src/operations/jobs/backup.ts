import { TapstackError } from '../../base/errors.js';
import type { Card } from '../../card/card.js';
import { badReply, CardRefusal } from '../../card/card-errors.js';
import { checkDestination, writeUserFile } from '../../store/write-user-file.js';
import { withPinSession } from '../contact/pin-session.js';
import type { Pin } from '../contact/with-pins.js';
import type { Context } from '../context.js';
import { type Job, type Warned, warningsOf } from '../job.js';
import { filesOf } from '../state/files.js';
import { noteFacts } from '../state/record.js';
import { rememberCard, storedCard } from '../state/remembered-cards.js';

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
  return withPinSession(context, request, {
    check: refuseSatschip,
    async work(session): Promise<Backup> {
      const { card } = session;
      // A backup records the path that the card holds.
      await session.putPathBack();
      request.messages?.setMessage('Saving the backup.');
      const { file } = request;
      const saved = await takeBackup(context, card, session.pin, (data) => ({
        data,
        backupFile: file === undefined ? null : writeUserFile(file, data, writing),
      }));
      const warnings = storedCard(context, card.ident) ? warningsOf(() => rememberCard(context, card)) : [];
      return { ident: card.ident, ...saved, backups: card.status.backups ?? 0, warnings };
    },
  });
}

/** Asks for a backup and saves it. The card counts it even if it never arrives, so until it is saved it counts as lost. */
export async function takeBackup<T>(
  context: Context,
  card: Card,
  pin: string,
  save: (data: Uint8Array) => T,
): Promise<T> {
  const { ident, backups = 0 } = card.status;
  const { lostBackups } = filesOf(context).records.of(ident);
  if (backups <= (lostBackups ?? 0)) noteFacts(context, ident, { lostBackups: backups + 1 });
  const data = await card.backup(pin).catch((error: unknown) => {
    if (error instanceof CardRefusal) noteFacts(context, ident, { lostBackups });
    throw error;
  });
  if (data.length < shortestBackup) throw badReply('backup', 'is too short to hold a key');
  const saved = save(data);
  noteFacts(context, ident, { backupSeen: true, lostBackups: undefined });
  return saved;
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
