import { type CardProps, isSetUp } from '../../jobs/about-card.js';

/** How far a card has come, and so what it needs next. */
export type Stage = 'new' | 'setup-unfinished' | 'pin-unfinished' | 'no-keys' | 'ready';

export function stageOf({ card, unfinished }: CardProps): Stage {
  if (unfinished) return unfinished.job === 'setup' ? 'setup-unfinished' : 'pin-unfinished';
  if (!isSetUp(card)) return 'new';
  return card.accounts.length === 0 ? 'no-keys' : 'ready';
}

export const stageLabels: Readonly<Record<Stage, string>> = {
  new: 'Not set up',
  'setup-unfinished': 'Unfinished',
  'pin-unfinished': 'Unfinished',
  'no-keys': 'Keys not read',
  ready: 'Ready',
};
