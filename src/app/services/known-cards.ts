import {
  type CardRecord,
  type Context,
  cardWarnings,
  getWallet,
  type ListedAccount,
  type ListedWallet,
  listAccounts,
  listCards,
  listUnfinished,
  listWallets,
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

/** A registered wallet. It has a refusal if one of our cards in it is unsafe. */
export type KnownWallet = ListedWallet & { readonly refusal: string | undefined };

/** What is known of cards and their wallets without one on the reader. */
export type KnownCards = {
  readonly cards: readonly KnownCard[];
  readonly unfinished: readonly Unfinished[];
  readonly wallets: readonly KnownWallet[];
};

export function readKnown(context: Context): KnownCards {
  const cards = listCards(context).map((card) => ({
    ...card,
    record: recordOf(context, card.ident),
    listedAccounts: listAccounts(context, card.ident),
    warnings: cardWarnings(context, card.ident),
    refusal: problemOf(() => refuseUnsafeCard(context, { ident: card.ident })),
  }));
  const wallets = listWallets(context).map((wallet) => ({
    ...wallet,
    refusal: wallet.address === null ? problemOf(() => getWallet(context, wallet.name)) : undefined,
  }));
  return { cards, unfinished: listUnfinished(context), wallets };
}
