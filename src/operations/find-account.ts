import { TapstackError } from '../base/errors.js';
import type { Account } from '../bitcoin/account.js';
import {
  defaultAccountPath,
  formatPath,
  isForAnotherNetwork,
  multisigAccountPath,
  type Path,
  parsePath,
  samePath,
} from '../bitcoin/path.js';
import { isMultisigPath, isTaprootPath, singleKeyTypeOf } from '../bitcoin/script-type.js';
import type { RememberedCard } from '../store/cards-file.js';
import { networkWarnings, requestedPath } from './account-key.js';
import type { Context } from './context.js';
import type { Job, Warned } from './job.js';
import { listCards, onlyCard } from './list.js';
import type { Pin } from './pin.js';
import { accountsOf, rememberCard, warningsOf } from './remember.js';
import { storeOf } from './store.js';
import { type Visit, visitCard } from './visit.js';
import { boundIdent } from './with-pins.js';

/** Which account a job that can do without the card is about. */
export type AccountRequest = Job & {
  /** Default: the card's own path, or failing that the first remembered account that suits the job. */
  readonly path?: string;
  /** Lets the job read an account that is not remembered from the card, and remember it. */
  readonly pin?: Pin;
};

export type AccountKind = 'single-key' | 'multisig';

export type FoundAccount = Warned & {
  readonly ident: string;
  readonly label: string | null;
  readonly account: Account;
};

/** The remembered account that a job would use. If there is none, the job needs the card and its PIN. */
export function rememberedAccount(
  card: RememberedCard,
  { path, kind = 'single-key' }: { readonly path?: Path; readonly kind?: AccountKind } = {},
): Account | undefined {
  const accounts = accountsOf(card);
  if (path) return accounts.find((account) => samePath(account.path, path));
  const suitable = accounts.filter((account) => suits(account.path, kind));
  return suitable.find((account) => samePath(account.path, parsePath(card.path ?? 'm'))) ?? suitable[0];
}

/** A remembered account, or else one read from the card. */
export async function findAccount(context: Context, request: AccountRequest, kind: AccountKind): Promise<FoundAccount> {
  const path = requestedPath(request.path);
  if (path && kind === 'single-key') singleKeyTypeOf(path);
  const ident = boundIdent(request);
  const card = onlyCard(listCards(context).filter((known) => (ident ? known.ident === ident : known.fingerprint)));
  const remembered = card && findRemembered(context, card, { path, kind });
  if (remembered) return remembered;

  const { pin } = request;
  if (!pin) throw new TapstackError('no-card', 'That account is not remembered.', 'Import it from the card first.');
  return visitCard(context, { ...request, pin }, async (visit) => {
    const account = await visit.provenAccount(path ?? usualPathOf(context, visit, kind));
    const { ident, backups = null } = visit.card.status;
    const warnings = [
      ...warningsOf(() => rememberCard(context, visit.card, [account])),
      ...cautions(context, { ident, backups, customRoot: context.customRoot }),
      ...networkWarnings(context, account.path),
    ];
    return { ident, label: card?.ident === ident ? card.label : null, account, warnings };
  });
}

/** A remembered account, with what to know before using it. */
export function findRemembered(
  context: Context,
  card: RememberedCard,
  { path, kind }: { readonly path?: Path; readonly kind: AccountKind },
): FoundAccount | undefined {
  const account = rememberedAccount(card, { path, kind });
  if (!account) return undefined;
  const warnings = [...cautions(context, card), ...networkWarnings(context, account.path)];
  if (storeOf(context).journal.of(card.ident).setup) {
    warnings.push(`The set-up of ${card.ident} is unfinished. Run set-up again.`);
  }
  const own = parsePath(card.path ?? 'm');
  if (!path && suits(own, kind) && !isForAnotherNetwork(own, context.chain) && !samePath(own, account.path)) {
    warnings.push(`This is ${formatPath(account.path)}. The card's own account, ${card.path}, has not been imported.`);
  }
  return { ident: card.ident, label: card.label, account, warnings };
}

/** The card's own path if it suits the job, and otherwise the chain's first account of that kind. */
export function usualPathOf({ chain }: Context, { ownPath }: Visit, kind: AccountKind): Path {
  if (suits(ownPath, kind)) return ownPath;
  return kind === 'multisig' ? multisigAccountPath(chain) : defaultAccountPath(chain);
}

/** The master key is no account: wallets do not look below it, and nor does a recovery. */
function suits(path: Path, kind: AccountKind): boolean {
  return path.length > 0 && !isTaprootPath(path) && isMultisigPath(path) === (kind === 'multisig');
}

/** What to know before sending coins to this card. */
function cautions(context: Context, card: Pick<RememberedCard, 'ident' | 'backups' | 'customRoot'>): string[] {
  const warnings: string[] = [];
  if (card.customRoot && !context.customRoot) {
    warnings.push(
      `${card.ident} was not verified against Coinkite's root, and may be simulated. Send it no real coins.`,
    );
  }
  if (card.backups === 0) warnings.push(`${card.ident} had no backup when it was last seen. Make one before using it.`);
  return warnings;
}
