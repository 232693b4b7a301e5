// The sums behind "You spend". Nothing here comes from a PSBT's say-so: the callers have proven each owner and wallet.
import type { InputOwner, Review } from './review.js';

/** An input. Only ours have a wallet. */
export type Debit = {
  readonly owner: InputOwner;
  readonly walletId: string | undefined;
  readonly sats: number;
  /** Whether the previous transaction proves the amount. */
  readonly proven: boolean;
  /** Whether its signature would also spend the coin of a likelier wallet, and nothing proves which coin it is. */
  readonly mayBeRewrapped: boolean;
};

/** An output, with the wallet of ours that it is proven to pay, if any. */
export type Credit = { readonly walletId: string | undefined; readonly sats: number };

export type Balance = Pick<Review, 'spentSats' | 'spentAtMostSats'> & {
  /** For each output, whether it goes back to a wallet that pays, and so costs nothing. */
  readonly returns: readonly boolean[];
};

/** Decides which outputs return, what the transaction costs, and what it costs at worst. */
export function settle(inputs: readonly Debit[], outputs: readonly Credit[]): Balance {
  const stakes = new Map<string, number>();
  for (const { walletId, sats, proven } of inputs) {
    if (walletId !== undefined) stakes.set(walletId, (stakes.get(walletId) ?? 0) + (proven ? sats : 0));
  }
  if (stakes.size === 0) return unsettled(outputs);

  // A lone wallet may gain, as a payjoin's payee does. Of several, none gets back more than it put in: anyone can send
  // dust to a weak wallet, spend it beside a strong wallet's coins, and call the rest its change.
  const areSeveral = stakes.size > 1 || inputs.some(({ mayBeRewrapped }) => mayBeRewrapped);
  const returns = outputs.map(({ walletId, sats }) => {
    const stake = walletId === undefined ? undefined : stakes.get(walletId);
    if (walletId === undefined || stake === undefined || (areSeveral && sats > stake)) return false;
    stakes.set(walletId, stake - sats);
    return true;
  });
  const spentSats =
    total(inputs.filter(({ owner }) => owner === 'ours')) - total(outputs.filter((_, at) => returns[at]));

  // At worst the unknown inputs are from one more wallet of ours, which loses them all. A gain then came out of them.
  const unknown = inputs.filter(({ owner }) => owner === 'unknown');
  const worst = unknown.length > 0 ? Math.max(spentSats, 0) + total(unknown) : spentSats;
  return { returns, spentSats, spentAtMostSats: unknown.every(({ proven }) => proven) ? worst : null };
}

/** The balance while it is not known which inputs are ours. */
export function unsettled(outputs: readonly Credit[]): Balance {
  return { returns: outputs.map(() => false), spentSats: null, spentAtMostSats: null };
}

function total(coins: readonly { readonly sats: number }[]): number {
  return coins.reduce((sum, { sats }) => sum + sats, 0);
}
