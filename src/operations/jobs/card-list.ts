import { refusePrivateKey, TapstackError } from '../../base/errors.js';
import { markControls, plainName } from '../../base/plain-text.js';
import type { RememberedCard, StoredCard } from '../../store/cards-file.js';
import { type AccountKey, releaseCard, releaseXpub } from '../accounts/release.js';
import type { Context } from '../context.js';
import { filesOf } from '../state/files.js';
import { accountsOf, matchingCard, storedCards } from '../state/remembered-cards.js';

// The jobs on the list of remembered cards. None needs a card.

/** A card that is no longer remembered. */
export type Forgotten = {
  readonly card: RememberedCard;
  /** Its place in the list. */
  readonly index: number;
};

const maxLabelLength = 40;

/** The remembered cards that pass the context's `card` filter, oldest first. An unsafe card shows no accounts. */
export function listCards(context: Context): RememberedCard[] {
  return storedCards(context).map((card) => releaseCard(context, card));
}

/** The one remembered card whose ident holds `text`. */
export function findCard(context: Context, text?: string): RememberedCard {
  return releaseCard(context, matchingCard(context, text));
}

/** The xpubs of a card from {@link listCards}. */
export function listXpubs(context: Context, card: RememberedCard): AccountKey[] {
  return accountsOf(card).map((account) => releaseXpub(context, card.ident, account));
}

/** Names a remembered card on this computer. An empty label takes the name away. */
export function labelCard(
  context: Context,
  request: { readonly ident?: string; readonly label: string },
): RememberedCard {
  refusePrivateKey(request.label, 'label');
  const label = plainName(request.label) || null;
  if (markControls(request.label.trim()) !== request.label.trim()) {
    throw new TapstackError('bad-input', 'A label cannot hold control characters or line breaks.', 'Use plain text.');
  }
  if (label && [...label].length > maxLabelLength) {
    throw new TapstackError('bad-input', `A label has at most ${maxLabelLength} characters.`, 'Shorten it.');
  }
  const card = findCard(context, request.ident);
  filesOf(context).cards.update((all) =>
    all.map((other) => (other.ident === card.ident ? { ...other, label } : other)),
  );
  return { ...card, label };
}

/** Drops a remembered card, named by all or part of its ident. Its record and its unfinished work stay. */
export function forgetCard(context: Context, ident?: string): Forgotten {
  return forgetWithUndo(context, ident).forgotten;
}

/** Forgets a card. Only `undo` holds what was stored, since that may have keys which are withheld. */
export function forgetWithUndo(context: Context, ident?: string): { forgotten: Forgotten; undo: () => void } {
  let card = matchingCard(context, ident);
  let index = 0;
  filesOf(context).cards.update((cards) => {
    const found = cards.findIndex((other) => other.ident === card.ident);
    card = cards[found] ?? card;
    index = Math.max(0, found);
    return cards.filter((other) => other.ident !== card.ident);
  });
  return { forgotten: { card: releaseCard(context, card), index }, undo: () => putBack(context, card, index) };
}

/** Puts a forgotten card back in its place, keeping whatever has been learnt about it since. */
function putBack(context: Context, card: StoredCard, index: number): void {
  filesOf(context).cards.update((cards) => {
    const since = cards.find(({ ident }) => ident === card.ident);
    const others = cards.filter(({ ident }) => ident !== card.ident);
    return others.toSpliced(index, 0, since ? merged(card, since) : card);
  });
}

function merged(before: StoredCard, since: StoredCard): StoredCard {
  const label = since.label ?? before.label;
  const fingerprint = since.path === null ? null : (since.fingerprint ?? before.fingerprint);
  if (fingerprint !== before.fingerprint) return { ...since, label };
  const added = since.accounts.filter(({ path }) => !before.accounts.some((account) => account.path === path));
  return { ...since, label, fingerprint, accounts: [...before.accounts, ...added], keptDefaults: before.keptDefaults };
}
