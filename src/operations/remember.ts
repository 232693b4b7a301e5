import { TapstackError } from '../base/errors.js';
import type { Account } from '../bitcoin/account.js';
import { formatPath, parsePath } from '../bitcoin/path.js';
import type { Card } from '../card/card.js';
import type { RememberedCard } from '../store/cards-file.js';
import type { Context } from './context.js';
import { ownPathOf } from './path-loan.js';
import { storeOf } from './store.js';

/** Notes a card's status, and any accounts that it has proved. */
export function rememberCard(context: Context, card: Card, proven: readonly Account[] = []): RememberedCard {
  const { cards, journal } = storeOf(context);
  const { ident, product, version, path: stored, backups = null } = card.status;
  const path = stored ? formatPath(ownPathOf(stored, journal.of(ident))) : null;
  const added = proven.map(({ path, publicKey, chainCode }) => ({ path: formatPath(path), publicKey, chainCode }));

  const merge = (before: RememberedCard | undefined): RememberedCard => {
    // Only a simulated card can lose its key or get another, but then its old addresses must go.
    const fingerprint = stored ? (proven[0]?.fingerprint ?? before?.fingerprint ?? null) : null;
    const known = before?.fingerprint === fingerprint ? before.accounts : [];
    const accounts = [...new Map([...known, ...added].map((account) => [account.path, account])).values()];
    const label = before?.label ?? null;
    return { ident, product, version, path, backups, label, fingerprint, accounts, customRoot: context.customRoot };
  };
  const saved = cards.update((all) => {
    const at = all.findIndex((other) => other.ident === ident);
    return at < 0 ? [...all, merge(undefined)] : all.with(at, merge(all[at]));
  });
  return saved.find((other) => other.ident === ident) as RememberedCard;
}

/** For bookkeeping that a job's result does not depend on: a store that cannot be written gives a warning. */
export function warningsOf(save: () => unknown): string[] {
  try {
    save();
    return [];
  } catch (error) {
    if (error instanceof TapstackError) return [error.message];
    throw error;
  }
}

/** A remembered card's accounts, in the form that addresses and descriptors are made from. */
export function accountsOf({ fingerprint, accounts }: RememberedCard): Account[] {
  return fingerprint ? accounts.map((account) => ({ ...account, fingerprint, path: parsePath(account.path) })) : [];
}
