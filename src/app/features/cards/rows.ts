import type { NavKey } from '../../../navigation/index.js';
import type { ListItem } from '../../../ui/index.js';
import { type CardProps, nameOf } from '../../jobs/about-card.js';
import { shareOf, type WalletProps, walletRowId, walletStatusOf } from '../../jobs/about-wallet.js';
import type { KnownCards } from '../../services/known-cards.js';
import { Wallet } from '../wallets/keys.js';
import { Card } from './keys.js';
import { statusOf } from './stage.js';

/** A line of the first screen, and the page that it opens. */
export type Row = ListItem & { readonly page: NavKey; readonly about: CardProps | WalletProps };

/** The cards, and then the wallets. */
export function rowsOf({ cards, unfinished, wallets }: KnownCards): Row[] {
  return [
    ...cards.map((card) => {
      const { ident } = card;
      const about = { card, unfinished: unfinished.find((job) => job.ident === ident) };
      return { id: ident, title: nameOf(card), detail: ident, trailing: statusOf(about), page: Card({ ident }), about };
    }),
    ...wallets.map((wallet) => ({
      id: walletRowId(wallet.name),
      title: wallet.name,
      detail: shareOf(wallet),
      trailing: walletStatusOf(wallet),
      page: Wallet({ wallet: wallet.name }),
      about: { wallet },
    })),
  ];
}
