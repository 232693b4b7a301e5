import { isMultisigPath } from '../bitcoin/script-type.js';
import { type AccountKey, accountKeyOf, networkWarnings, requestedPath } from './account-key.js';
import type { Context } from './context.js';
import { usualPathOf } from './find-account.js';
import type { Job, Warned } from './job.js';
import type { Pin } from './pin.js';
import { rememberCard } from './remember.js';
import { visitCard } from './visit.js';

/** Which account to remember. */
export type ImportRequest = Job & {
  readonly pin: Pin;
  /** Default: the card's own path, or the first native segwit account if that is `m` or Taproot's. */
  readonly path?: string;
};

/** Remembers an account's public key, so that its addresses and wallet files need no card. */
export async function importCard(context: Context, request: ImportRequest): Promise<AccountKey & Warned> {
  const path = requestedPath(request.path);
  return visitCard(context, request, async (visit) => {
    const kind = isMultisigPath(visit.ownPath) ? 'multisig' : 'single-key';
    const account = await visit.provenAccount(path ?? usualPathOf(context, visit, kind));
    rememberCard(context, visit.card, [account]);
    return { ...accountKeyOf(context, visit.card.ident, account), warnings: networkWarnings(context, account.path) };
  });
}
