import type { CardKeys } from '../bitcoin/review/keyring.js';
import type { Review } from '../bitcoin/review/review.js';
import { reviewPsbt } from '../bitcoin/review/review-psbt.js';
import type { Context } from './context.js';
import { listCards } from './list.js';
import { accountsOf } from './remember.js';

/**
 * Reviews a PSBT (a file's bytes or a paste, in any encoding) against the remembered cards. It needs no card, and
 * fails only if the PSBT cannot be read: reasons not to sign it are in the review.
 */
export function inspectPsbt(context: Context, psbt: Uint8Array | string): Review {
  return reviewPsbt(psbt, context.chain, rememberedKeys(context));
}

/** The keys of each remembered card that has any. */
export function rememberedKeys(context: Context): (CardKeys & { readonly ident: string })[] {
  return listCards(context).flatMap((card) =>
    card.fingerprint ? [{ ident: card.ident, fingerprint: card.fingerprint, accounts: accountsOf(card) }] : [],
  );
}
