import { toHex } from '../../base/bytes.js';
import type { CardStatus } from '../../card/card-status.js';
import type { SatscardStatus } from '../../card/satscard.js';
import type { StoredFacts } from '../../store/records-file.js';
import type { Context } from '../context.js';
import { warningsOf } from '../job.js';
import { filesOf } from './files.js';

type VerifiedCard = { readonly status: CardStatus | SatscardStatus };

/** What has been learnt about a card on this computer. It is kept even when the card is forgotten. */
export type CardRecord = {
  /** Whether the card has ever reported tampering, or `null` if that was not recorded. */
  readonly tampered: boolean | null;
  /** Whether the card's key has the chain code that it was given here. */
  readonly chainCode: 'checked' | 'failed' | 'unknown';
  /** `seen` once a backup was saved here. `lost` if the card's only backups were asked for here and never saved. */
  readonly backupFile: 'seen' | 'lost' | 'unknown';
  /** The root key that vouched for the card, in hex, or `null` if that was not recorded. */
  readonly root: string | null;
};

/** Reads what is known about a card. It needs no card. */
export function recordOf(context: Context, ident: string): CardRecord {
  return recordFrom(factsOf(context, ident));
}

/** A card's facts as they are stored. Each call reads the disk, so a caller that asks several things passes them on. */
export function factsOf(context: Context, ident: string): StoredFacts {
  return filesOf(context).records.of(ident);
}

export function recordFrom(facts: StoredFacts): CardRecord {
  const { tampered = null, chainCode = 'unknown', root = null, backups = 0, lostBackups, backupSeen } = facts;
  const isLost = lostBackups !== undefined && backups <= lostBackups;
  return { tampered, chainCode, backupFile: backupSeen ? 'seen' : isLost ? 'lost' : 'unknown', root };
}

/** Adds to a card's record. A disk that cannot be written stops no job, and is worth a notice only for a bad fact. */
export function noteFacts(context: Context, ident: string, facts: StoredFacts): void {
  const [problem] = warningsOf(() => filesOf(context).records.note(ident, facts));
  if (problem && (facts.tampered || facts.chainCode === 'failed')) {
    context.onNotice?.(`${ident} is not safe to use, and that could not be recorded. ${problem}`);
  }
}

/** Records what a card has told on being verified. */
export function noteContact(context: Context, { status }: VerifiedCard): void {
  const facts = { tampered: status.tampered, root: toHex(context.root) };
  noteFacts(context, status.ident, status.product === 'SATSCARD' ? facts : { ...facts, ...keyFactsOf(status) });
}

function keyFactsOf({ path, backups }: CardStatus): StoredFacts {
  return {
    backups,
    ...(backups === 0 && { lostBackups: undefined }),
    // A card without a key needs no backup, and has nothing left of an earlier key.
    ...(!path && { backups: undefined, chainCode: undefined, givenChainCode: undefined, backupSeen: undefined }),
  };
}

/** Records the card's count of its backups, which a job may have raised. */
export function noteBackupCount(context: Context, { status }: VerifiedCard): void {
  if (status.product !== 'SATSCARD' && status.path) noteFacts(context, status.ident, { backups: status.backups });
}

/** Why no coins should be sent to a card. The list is empty for a sound one. */
export function faultsOf(context: Context, ident: string, facts: StoredFacts = factsOf(context, ident)): string[] {
  const { tampered, chainCode } = facts;
  return [
    ...(tampered ? [`${ident} has reported that it was tampered with.`] : []),
    ...(chainCode === 'failed'
      ? [`${ident} did not use the chain code that it was given, so someone else may know its key.`]
      : []),
  ];
}

/** The warnings that go with everything that a faulty card does. */
export function faultWarnings(context: Context, ident: string, facts: StoredFacts = factsOf(context, ident)): string[] {
  return faultsOf(context, ident, facts).map((fault) => `${fault} Keep no coins on it.`);
}

/** The warning for a card that counts a backup of which there is no file. */
export function lostBackupWarnings(
  context: Context,
  ident: string,
  facts: StoredFacts = factsOf(context, ident),
): string[] {
  if (recordFrom(facts).backupFile !== 'lost') return [];
  return [`The backup of ${ident} was interrupted, so there is no backup file. Make one before using the card.`];
}
