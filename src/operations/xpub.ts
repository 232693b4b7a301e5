import { TapstackError } from '../base/errors.js';
import { type AccountKey, accountKeyOf, networkWarnings, requestedPath } from './account-key.js';
import type { Context } from './context.js';
import type { Job, Warned } from './job.js';
import type { Pin } from './pin.js';
import { accountOf, visitCard } from './visit.js';

/** Which key to read. */
export type XpubRequest = Job & {
  readonly pin: Pin;
  /** Any hardened path. Default: the card's own. */
  readonly path?: string;
  /** The master key, in place of a path. */
  readonly master?: boolean;
};

/** Reads an extended public key from the card, and remembers nothing. */
export async function readXpub(context: Context, request: XpubRequest): Promise<AccountKey & Warned> {
  const path = requestedPath(request.path);
  if (request.master && path) throw new TapstackError('usage', 'Ask for the master key or for a path, not both.');
  return visitCard(context, request, async (visit) => {
    const master = await visit.card.masterKey(visit.pin);
    const account = request.master ? accountOf(master, master) : await visit.provenAccount(path ?? visit.ownPath);
    return { ...accountKeyOf(context, visit.card.ident, account), warnings: networkWarnings(context, account.path) };
  });
}
