import type { Context } from './context.js';
import type { Job } from './job.js';
import { loanNotice } from './path-loan.js';
import { rememberCard, warningsOf } from './remember.js';
import { type Status, statusOf } from './status.js';
import { storeOf } from './store.js';
import { withCard } from './with-card.js';

/** Reads a card's status and puts the card among the remembered ones. Its keys need a PIN, and are not read. */
export function scanCard(context: Context, job: Job = {}): Promise<Status> {
  return withCard(context, job, async (card) => {
    const status = statusOf(context, card);
    const { pathLoan } = storeOf(context).journal.of(card.ident);
    const loan = pathLoan?.borrowed.includes(status.path ?? '') ? [loanNotice(card.ident, pathLoan.own)] : [];
    return { ...status, warnings: [...status.warnings, ...loan, ...warningsOf(() => rememberCard(context, card))] };
  });
}
