import { TapstackError } from '../../base/errors.js';
import { formatPath, samePath } from '../../bitcoin/path.js';
import { kindOf, requestedPath } from '../accounts/default-account.js';
import { defaultPathIn } from '../accounts/find-account.js';
import { type AccountKey, refuseUnsafeCard, releaseXpub } from '../accounts/release.js';
import { accountOf, withPinSession } from '../contact/pin-session.js';
import type { Pin } from '../contact/with-pins.js';
import type { Context } from '../context.js';
import { type Job, type Warned, withWarnings } from '../job.js';

/** Which key to read. */
export type XpubRequest = Job & {
  readonly pin: Pin;
  /** Any hardened path. Default: the card's stored path. */
  readonly path?: string;
  /** The master key, in place of a path. */
  readonly master?: boolean;
};

/** Reads an extended public key from the card, and remembers nothing. */
export async function readXpub(context: Context, request: XpubRequest): Promise<AccountKey & Warned> {
  const path = requestedPath(request.path);
  if (request.master && path) throw new TapstackError('usage', 'Ask for the master key or for a path, not both.');
  return withPinSession(context, request, {
    check: (card) => refuseUnsafeCard(context, card),
    async work(session): Promise<AccountKey & Warned> {
      const { card, originalPath } = session;
      const master = await session.masterKey();
      const account = request.master ? accountOf(master, master) : await session.provenAccount(path ?? originalPath);
      const usual = defaultPathIn(context, session, kindOf(originalPath));
      const isSurprise = !path && !request.master && !samePath(usual, originalPath);
      const choose = context.wording({ code: 'choose-path', path: formatPath(usual) });
      const notice = `This is the path that the card was left on. Most wallets use ${formatPath(usual)}. ${choose}`;
      return withWarnings(releaseXpub(context, card.ident, account), isSurprise ? [notice] : []);
    },
  });
}
