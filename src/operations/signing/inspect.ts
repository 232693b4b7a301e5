import { MAX_PSBT_BYTES } from '../../bitcoin/psbt/encoding.js';
import type { Review } from '../../bitcoin/review/review.js';
import { reviewPsbt } from '../../bitcoin/review/review-psbt.js';
import { readUserFile } from '../../store/read-user-file.js';
import type { Context } from '../context.js';
import { faultsOf } from '../state/record.js';
import { rememberedKeys } from '../state/remembered-cards.js';
import { faultsIn, knownWallets } from '../wallets/registered.js';
import { rememberedSlots } from './either-card.js';

/**
 * Reviews a PSBT (a file's bytes or a paste, in any encoding) against the remembered cards and registered wallets.
 * It needs no card, and fails only if the PSBT cannot be read: reasons not to sign it are in the review.
 */
export function inspectPsbt(context: Context, psbt: Uint8Array | string): Review {
  const cards = rememberedKeys(context).map((card) => ({ ...card, faults: faultsOf(context, card.ident) }));
  const wallets = knownWallets(context).map((wallet) => ({ ...wallet, faults: faultsIn(context, wallet) }));
  return reviewPsbt(psbt, context.chain, cards, wallets, rememberedSlots(context));
}

/** The bytes of a PSBT's file, or of standard input for `-`. A file past the size limit is refused unread. */
export function readPsbtFile(path: string, signal?: AbortSignal): Promise<Uint8Array> {
  return readUserFile(path, { what: 'a PSBT', maxBytes: MAX_PSBT_BYTES, signal });
}
