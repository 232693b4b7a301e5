import { type Path, samePath } from '../../bitcoin/path.js';
import { isAccountPath, kindOf, otherAccountNotice, requestedPath } from '../accounts/default-account.js';
import { defaultPathIn } from '../accounts/find-account.js';
import { type AccountKey, refuseUnsafeCard, releaseXpub } from '../accounts/release.js';
import { type PinSession, withPinSession } from '../contact/pin-session.js';
import type { Pin } from '../contact/with-pins.js';
import type { Context } from '../context.js';
import { type Job, type Warned, withWarnings } from '../job.js';
import { rememberCard } from '../state/remembered-cards.js';

/** Which account to remember. */
export type ImportRequest = Job & {
  readonly pin: Pin;
  /** Default: the account that addresses come from, and the card's stored one too if that is another. */
  readonly path?: string;
};

/** Remembers an account's public key, so that its addresses and wallet files need no card. */
export async function importCard(context: Context, request: ImportRequest): Promise<AccountKey & Warned> {
  const requested = requestedPath(request.path);
  return withPinSession(context, request, {
    check: (card) => refuseUnsafeCard(context, card),
    async work(session): Promise<AccountKey & Warned> {
      const [path, ...others] = requested ? [requested] : usualPaths(context, session);
      const account = await session.provenAccount(path);
      const accounts = [account];
      for (const other of others) accounts.push(await session.provenAccount(other));
      rememberCard(context, session.card, accounts);
      const stored = others.find((other) => samePath(other, session.originalPath));
      const notices = stored ? [`${otherAccountNotice(context, path, stored)} Both are remembered.`] : [];
      return withWarnings(releaseXpub(context, session.card.ident, account), notices);
    },
  });
}

/** The default account first. The stored one comes last, so that reading it also puts the card's path back. */
function usualPaths(context: Context, session: PinSession): [Path, ...Path[]] {
  const stored = session.originalPath;
  const singleKey = defaultPathIn(context, session, 'single-key');
  if (!isAccountPath(stored) || samePath(stored, singleKey)) return [singleKey];
  if (kindOf(stored) === 'single-key') return [singleKey, stored];
  const multisig = defaultPathIn(context, session, 'multisig');
  // A card that was left on a proper multisig account is mainly a cosigner's.
  return samePath(stored, multisig) ? [stored, singleKey] : [singleKey, multisig, stored];
}
