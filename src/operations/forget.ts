import type { RememberedCard } from '../store/cards-file.js';
import type { Context } from './context.js';
import { findCard } from './list.js';
import { storeOf } from './store.js';

/** A card that is no longer remembered. */
export type Forgotten = {
  readonly card: RememberedCard;
  /** Its place in the list. */
  readonly index: number;
};

/** Drops a remembered card, named by all or part of its ident. Unfinished work on it stays in the journal. */
export function forgetCard(context: Context, ident?: string): Forgotten {
  let forgotten: Forgotten = { card: findCard(context, ident), index: 0 };
  storeOf(context).cards.update((cards) => {
    const index = cards.findIndex((card) => card.ident === forgotten.card.ident);
    const card = cards[index];
    if (card) forgotten = { card, index };
    return cards.filter((other) => other !== card);
  });
  return forgotten;
}

/** Puts a forgotten card back in its place, keeping whatever has been learnt about it since. */
export function undoForget(context: Context, { card, index }: Forgotten): void {
  storeOf(context).cards.update((cards) => {
    const since = cards.find(({ ident }) => ident === card.ident);
    const others = cards.filter((other) => other !== since);
    return others.toSpliced(index, 0, since ? merged(card, since) : card);
  });
}

function merged(before: RememberedCard, since: RememberedCard): RememberedCard {
  const label = since.label ?? before.label;
  const fingerprint = since.path === null ? null : (since.fingerprint ?? before.fingerprint);
  if (fingerprint !== before.fingerprint) return { ...since, label };
  const added = since.accounts.filter(({ path }) => !before.accounts.some((account) => account.path === path));
  return { ...since, label, fingerprint, accounts: [...before.accounts, ...added] };
}
