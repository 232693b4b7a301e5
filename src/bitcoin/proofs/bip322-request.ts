import { isUtf8 } from 'node:buffer';
import { view } from '../../base/bytes.js';
import { valueIn } from '../psbt/fields.js';
import type { Psbt } from '../psbt/psbt.js';
import { coinOf } from '../psbt/spend.js';
import { answers, hasProofOutput } from './bip322.js';

const GLOBAL_SIGNED_MESSAGE = 0x09;

/** What a PSBT in the shape of a BIP-322 proof asks to have signed, or what is wrong with its text. */
export type ProofRequest =
  { readonly text: string; readonly script: Uint8Array } | { readonly fault: 'no-text' | 'other-text' | 'not-text' };

/** Recognises a request for a BIP-322 proof. Its text is given only if the first input commits to that very text. */
export function proofRequestOf({ tx, inputs: [first], maps }: Psbt): ProofRequest | undefined {
  const coin = first && coinOf(first).coin;
  if (!coin || !hasProofOutput(tx)) return undefined;
  const message = valueIn(maps.global, GLOBAL_SIGNED_MESSAGE);
  // Without a text, a real coin that is burnt in fees has the same output. Only a proof spends a coin of no sats.
  if (!message) return coin.sats === 0n && first.vout === 0 ? { fault: 'no-text' } : undefined;
  if (coin.sats !== 0n || !answers(tx, { script: coin.script, message })) return { fault: 'other-text' };
  return isUtf8(message) ? { text: view(message).toString(), script: coin.script } : { fault: 'not-text' };
}
