import { type AccountKey, accountKeyOf, networkWarnings, requestedPath } from './account-key.js';
import type { Context } from './context.js';
import type { Job, Warned } from './job.js';
import type { Pin } from './pin.js';
import { rememberCard } from './remember.js';
import { visitCard } from './visit.js';

/** Which account to remember. */
export type ImportRequest = Job & {
  readonly pin: Pin;
  /** Default: the card's own path. */
  readonly path?: string;
};

/** Remembers an account's public key, so that its addresses and wallet files need no card. */
export async function importCard(context: Context, request: ImportRequest): Promise<AccountKey & Warned> {
  const path = requestedPath(request.path);
  return visitCard(context, request, async (visit) => {
    const account = await visit.provenAccount(path ?? visit.ownPath);
    rememberCard(context, visit.card, [account]);
    return { ...accountKeyOf(context, visit.card.ident, account), warnings: networkWarnings(context, account.path) };
  });
}
