import { TapstackError } from '../../base/errors.js';
import type { Account } from '../../bitcoin/account.js';
import { formatPath, isForAnotherNetwork, type Path, parsePath, samePath } from '../../bitcoin/path.js';
import { singleKeyTypeOf } from '../../bitcoin/script-type.js';
import type { StoredCard } from '../../store/cards-file.js';
import { type PinSession, withPinSession } from '../contact/pin-session.js';
import { boundIdent, type Pin } from '../contact/with-pins.js';
import type { Context } from '../context.js';
import { type Job, type Warned, warningsOf } from '../job.js';
import { accountsOf, onlyCard, rememberCard, storedCard, storedCards } from '../state/remembered-cards.js';
import {
  type AccountKind,
  accountName,
  defaultPathOf,
  isAccountPath,
  kindOf,
  otherAccountNotice,
  requestedPath,
} from './default-account.js';
import { refuseUnsafeCard } from './release.js';

/** Which account a job that can do without the card is about. */
export type AccountRequest = Job & {
  /** Default: the card's stored path if that is a native segwit account of the chain, or else the chain's first. */
  readonly path?: string;
  /** Lets the job read an account that is not remembered from the card, and remember it. */
  readonly pin?: Pin;
};

/** An account, and the card that holds it. Nothing made from it may reach a caller except through `release`. */
export type FoundAccount = Warned & { readonly ident: string; readonly account: Account };

/** A remembered account, as a menu lists it. */
export type ListedAccount = {
  readonly path: string;
  readonly kind: AccountKind;
  /** Such as `Native segwit`. */
  readonly name: string;
  /** Whether a job of its kind uses it when no path is named. */
  readonly isDefault: boolean;
};

/** A remembered account, or else one read from the card. */
export async function findAccount(context: Context, request: AccountRequest, kind: AccountKind): Promise<FoundAccount> {
  const { pin } = request;
  const path = requestedPath(request.path);
  if (path && kind === 'single-key') singleKeyTypeOf(path);
  const ident = boundIdent(request);
  const cards = storedCards(context).filter((card) => (ident ?? card.ident) === card.ident);
  const card = onlyCard(
    context,
    cards.filter(({ fingerprint }) => fingerprint),
  );
  const remembered = card && findRemembered(context, card, { path, kind });
  if (remembered) return remembered;

  if (!pin) {
    // Importing would not help a card that is refused.
    if (cards[0] && cards.length === 1) refuseUnsafeCard(context, { ident: cards[0].ident });
    const wanted = path ?? (card && defaultPathOf(context.chain, kind, parsePath(card.path ?? 'm'), card.keptDefaults));
    const message = `${wanted ? `The account ${formatPath(wanted)}` : 'That account'} is not remembered.`;
    throw new TapstackError('no-card', message, 'Import it from the card first.');
  }
  return withPinSession(
    context,
    { ...request, pin },
    {
      check: (tapped) => refuseUnsafeCard(context, tapped),
      async work(session): Promise<FoundAccount> {
        const account = await session.provenAccount(path ?? defaultPathIn(context, session, kind));
        const warnings = [
          ...warningsOf(() => rememberCard(context, session.card, [account])),
          ...(path ? [] : alternativesTo(context, account.path, session.originalPath)),
        ];
        return { ident: session.card.ident, account, warnings };
      },
    },
  );
}

/** The remembered account that a job would use. If there is none, the job needs the card and its PIN. */
export function findRemembered(
  context: Context,
  card: StoredCard,
  { path, kind }: { readonly path?: Path | undefined; readonly kind: AccountKind },
): FoundAccount | undefined {
  const stored = parsePath(card.path ?? 'm');
  const wanted = path ?? defaultPathOf(context.chain, kind, stored, card.keptDefaults);
  const account = accountsOf(card).find((known) => samePath(known.path, wanted));
  return account && { ident: card.ident, account, warnings: path ? [] : alternativesTo(context, wanted, stored) };
}

/** The default account of the card in hand. */
export function defaultPathIn(context: Context, { card, originalPath }: PinSession, kind: AccountKind): Path {
  return defaultPathOf(context.chain, kind, originalPath, storedCard(context, card.ident)?.keptDefaults);
}

/** A card's remembered accounts on the context's chain, the default ones first. It holds no keys and needs no card. */
export function listAccounts(context: Context, ident: string): ListedAccount[] {
  const card = storedCard(context, ident);
  if (!card) return [];
  const stored = parsePath(card.path ?? 'm');
  return accountsOf(card)
    .filter(({ path }) => !isForAnotherNetwork(path, context.chain))
    .map(({ path }) => {
      const kind = kindOf(path);
      const isDefault = samePath(path, defaultPathOf(context.chain, kind, stored, card.keptDefaults));
      return { path: formatPath(path), kind, name: accountName(path), isDefault };
    })
    .sort((a, b) => Number(b.isDefault) - Number(a.isDefault));
}

/** The stored path is worth a notice only if it could have served in the default's place. */
export function alternativesTo(context: Context, used: Path, stored: Path): string[] {
  const { chain } = context;
  const couldServe = isAccountPath(stored) && kindOf(stored) === kindOf(used) && !isForAnotherNetwork(stored, chain);
  return couldServe && !samePath(stored, used) ? [otherAccountNotice(context, used, stored)] : [];
}
