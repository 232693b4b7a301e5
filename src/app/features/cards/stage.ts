import { type CardProps, isSetUp } from '../../jobs/about-card.js';

/** How far a card has come, and so what it needs next. */
export type Stage = 'refused' | 'new' | 'setup-unfinished' | 'pin-unfinished' | 'no-backup' | 'no-keys' | 'ready';

export function stageOf({ card, unfinished }: CardProps): Stage {
  if (card.refusal !== undefined) return 'refused';
  if (unfinished) return unfinished.job === 'setup' ? 'setup-unfinished' : 'pin-unfinished';
  if (!isSetUp(card)) return 'new';
  const { backupFile } = card.record;
  if (backupFile === 'lost' || (backupFile === 'unknown' && card.backups === 0)) return 'no-backup';
  return card.listedAccounts.length === 0 ? 'no-keys' : 'ready';
}

const stageLabels: Readonly<Record<Stage, string>> = {
  refused: 'Unsafe',
  new: 'Not set up',
  'setup-unfinished': 'Unfinished',
  'pin-unfinished': 'Unfinished',
  'no-backup': 'No backup',
  'no-keys': 'Keys not read',
  ready: 'Ready',
};

/** A card's state in a word or two. One that failed a check is unsafe even in a run that allows its keys out. */
export function statusOf(props: CardProps): string {
  const { tampered, chainCode } = props.card.record;
  return stageLabels[tampered || chainCode === 'failed' ? 'refused' : stageOf(props)];
}
