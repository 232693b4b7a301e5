import type { Context } from './context.js';
import type { Job } from './job.js';
import { rememberCard, warningsOf } from './remember.js';
import { type Status, statusOf } from './status.js';
import { withCard } from './with-card.js';

/** Reads a card's status and puts the card among the remembered ones. Its keys need a PIN, and are not read. */
export function scanCard(context: Context, job: Job = {}): Promise<Status> {
  return withCard(context, job, async (card) => {
    const status = statusOf(context, card);
    return { ...status, warnings: [...status.warnings, ...warningsOf(() => rememberCard(context, card))] };
  });
}
