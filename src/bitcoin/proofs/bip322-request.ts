import { isUtf8 } from 'node:buffer';
import { view } from '../../base/bytes.js';
import { type PsbtMaps, valueIn } from '../psbt/fields.js';
import type { Psbt } from '../psbt/psbt.js';
import { coinOf } from '../psbt/spend.js';
import { writePsbt } from '../psbt/write-psbt.js';
import type { Transaction } from '../transaction.js';
import { answers, encodeProof, hasProofOutput } from './bip322.js';

const GLOBAL_SIGNED_MESSAGE = 0x09;
// A text must be read whole before it is signed.
const MAX_TEXT_BYTES = 64 * 1024;

/** What a PSBT in the shape of a BIP-322 proof asks to have signed, or what is wrong with its text. */
export type ProofRequest =
  | { readonly text: string; readonly script: Uint8Array }
  | { readonly fault: 'no-text' | 'other-text' | 'not-text' | 'too-long' };

/** Recognises a request for a BIP-322 proof. Its text is given only if the first input commits to that very text. */
export function proofRequestOf({ tx, inputs: [first], maps }: Psbt): ProofRequest | undefined {
  const coin = first && coinOf(first).coin;
  if (!coin || !hasProofOutput(tx)) return undefined;
  const message = valueIn(maps.global, GLOBAL_SIGNED_MESSAGE);
  // Without a text, a real coin that is burnt in fees has the same output. Only a proof spends a coin of no sats.
  if (!message) return coin.sats === 0n && first.vout === 0 ? { fault: 'no-text' } : undefined;
  if (coin.sats !== 0n || !answers(tx, { script: coin.script, message })) return { fault: 'other-text' };
  if (message.length > MAX_TEXT_BYTES) return { fault: 'too-long' };
  return isUtf8(message) ? { text: view(message).toString(), script: coin.script } : { fault: 'not-text' };
}

/** The BIP-322 signature of a request that is signed and final. One with more inputs is a proof of funds. */
export function proofSignature({ tx, maps }: { readonly tx: Transaction; readonly maps: PsbtMaps }): string {
  return tx.inputs.length === 1 ? encodeProof(tx) : `pof${view(writePsbt(maps)).toString('base64')}`;
}
