import {
  type CardRecord,
  type Context,
  cardWarnings,
  type ListedAccount,
  listAccounts,
  listCards,
  listUnfinished,
  type RememberedCard,
  recordOf,
  refuseUnsafeCard,
  type Unfinished,
} from '../../operations/facade.js';
import { problemOf } from './problem.js';

/** A remembered card, with all else that this computer knows of it. */
export type KnownCard = RememberedCard & {
  readonly record: CardRecord;
  /** Its accounts on this run's network, the default ones first. */
  readonly listedAccounts: readonly ListedAccount[];
  /** What to know before sending it coins. */
  readonly warnings: readonly string[];
  /** Why its addresses and keys are withheld, and what to do about that. */
  readonly refusal: string | undefined;
};

/** What is known of cards without one on the reader. */
export type KnownCards = { readonly cards: readonly KnownCard[]; readonly unfinished: readonly Unfinished[] };

export function readKnown(context: Context): KnownCards {
  const cards = listCards(context).map((card) => ({
    ...card,
    record: recordOf(context, card.ident),
    listedAccounts: listAccounts(context, card.ident),
    warnings: cardWarnings(context, card.ident),
    refusal: problemOf(() => refuseUnsafeCard(context, { ident: card.ident })),
  }));
  return { cards, unfinished: listUnfinished(context) };
}
