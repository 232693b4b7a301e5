import { AdvisedError } from '../../base/advice.js';
import { plainText } from '../../base/plain-text.js';
import type { Account } from '../../bitcoin/account.js';
import { formatPath, parsePath } from '../../bitcoin/path.js';
import type { CardKeys } from '../../bitcoin/review/keyring.js';
import type { Card } from '../../card/card.js';
import type { RememberedCard, StoredCard } from '../../store/cards-file.js';
import { type Context, identMatches } from '../context.js';
import { demoTapsigners } from '../demo/demo-card.js';
import { filesOf } from './files.js';
import { originalPathOf } from './saved-path.js';

/** The stored cards that pass the context's `card` filter, with all their keys. Shells get `listCards` instead. */
export function storedCards(context: Context): StoredCard[] {
  return filesOf(context)
    .cards.read()
    .filter(({ ident }) => identMatches(ident, context.card));
}

/** The stored card with exactly this ident, if there is one. */
export function storedCard(context: Context, ident: string): StoredCard | undefined {
  return storedCards(context).find((card) => card.ident === ident);
}

/** The only card of those given, if any. It never guesses between two, but the demo's first card stands for the demo. */
export function onlyCard({ demo }: Context, cards: readonly StoredCard[]): StoredCard | undefined {
  if (cards.length <= 1) return cards[0];
  const demoCard = demo && cards.find(({ ident }) => ident === demoTapsigners()[0]?.ident);
  if (demoCard) return demoCard;
  const message = `Several remembered cards could be meant: ${cards.map(({ ident }) => ident).join(', ')}.`;
  throw new AdvisedError('usage', message, { code: 'choose-card' });
}

/** The one stored card whose ident holds `text`. */
export function matchingCard(context: Context, text?: string): StoredCard {
  const card = onlyCard(
    context,
    storedCards(context).filter(({ ident }) => identMatches(ident, text)),
  );
  if (card) return card;
  const filter = text ?? context.card;
  const message = filter === undefined ? 'No card is remembered.' : `No remembered card matches "${filter}".`;
  throw new AdvisedError('bad-input', plainText(message), { code: 'remember-card' });
}

/** Notes a card's status, and any accounts that it has proved. */
export function rememberCard(context: Context, card: Card, proven: readonly Account[] = []): void {
  const { cards, journal } = filesOf(context);
  const { customRoot } = context;
  const { ident, product, version, path: stored, backups = null } = card.status;
  const path = stored ? formatPath(originalPathOf(stored, journal.of(ident))) : null;
  const added = proven.map(({ path, publicKey, chainCode }) => ({ path: formatPath(path), publicKey, chainCode }));

  const merge = (before: StoredCard | undefined): StoredCard => {
    // Only a simulated card can lose its key or get another, but then its old addresses must go.
    const fingerprint = stored ? (proven[0]?.fingerprint ?? before?.fingerprint ?? null) : null;
    const { accounts: known = [], keptDefaults = [] } = before?.fingerprint === fingerprint ? before : {};
    const accounts = [...new Map([...known, ...added].map((account) => [account.path, account])).values()];
    const label = before?.label ?? null;
    return { ident, product, version, path, backups, label, fingerprint, accounts, customRoot, keptDefaults };
  };
  cards.update((all) => {
    const at = all.findIndex((other) => other.ident === ident);
    return at < 0 ? [...all, merge(undefined)] : all.with(at, merge(all[at]));
  });
}

/** A stored card's accounts, in the form that addresses and descriptors are made from. */
export function accountsOf({ fingerprint, accounts }: RememberedCard): Account[] {
  return fingerprint ? accounts.map((account) => ({ ...account, fingerprint, path: parsePath(account.path) })) : [];
}

/** The keys of each remembered card that has any. They are for reviewing and signing, which nothing blocks. */
export function rememberedKeys(context: Context): (CardKeys & { readonly ident: string })[] {
  return storedCards(context).flatMap((card) =>
    card.fingerprint ? [{ ident: card.ident, fingerprint: card.fingerprint, accounts: accountsOf(card) }] : [],
  );
}
