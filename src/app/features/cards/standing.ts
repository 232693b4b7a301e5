import { type CardProps, isSetUp } from '../../support/about-card.js';

/** How far a card has come, and so what it needs next. */
export type Standing = 'new' | 'setup-unfinished' | 'pin-unfinished' | 'no-keys' | 'ready';

export function standingOf({ card, unfinished }: CardProps): Standing {
  if (unfinished) return unfinished.job === 'setup' ? 'setup-unfinished' : 'pin-unfinished';
  if (!isSetUp(card)) return 'new';
  return card.accounts.length === 0 ? 'no-keys' : 'ready';
}

export const standingLabels: Readonly<Record<Standing, string>> = {
  new: 'Not set up',
  'setup-unfinished': 'Unfinished',
  'pin-unfinished': 'Unfinished',
  'no-keys': 'Keys not read',
  ready: 'Ready',
};
