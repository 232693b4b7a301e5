import { addressOfScript } from '../address.js';
import { emptyMessageWarning } from '../proofs/wording.js';
import type { CheckedInput } from './check-input.js';
import type { Review, ReviewedProof } from './review.js';
import { distrust, type Scope } from './scope.js';

const refusalsByFault = {
  'no-text': ['its text is missing, so nobody can tell what it would state', { code: 'sign-text' }],
  'other-text': ['it would not sign the text that it shows', distrust],
  'not-text': ['its message is not UTF-8 text, and cannot be shown', 'Ask for a request with a message in plain text.'],
  'too-long': ['its text is over 64 kB, which is the limit', 'Ask for a request that holds a hash of the text.'],
} as const;

/** The proof that a PSBT asks for, if it is one and its text holds up. A text that cannot be shown is not signed. */
export function checkProof({ psbt, chain, proofRequest: request, warnings, refusals }: Scope): ReviewedProof | null {
  if (!request) return null;
  if ('fault' in request) {
    const [clause, fix] = refusalsByFault[request.fault];
    refusals.add('unproven-message', `The PSBT asks for a proof of ownership, but ${clause}.`, fix);
    return null;
  }
  if (request.text.trim() === '') warnings.add('empty-message', emptyMessageWarning);
  if (psbt.inputs.length > 1) {
    const message =
      'This is also a proof of funds: it links the other inputs to the address and the text. No coins move.';
    warnings.add('proof-of-funds', message, 'Sign it only if the reader may know of those coins.');
  }
  return { text: request.text, address: addressOfScript(request.script, chain) ?? null };
}

/** A proof's first input can never exist, and every signature commits to it, so its other inputs pay no fee. */
export function costOfProof(
  inputs: readonly CheckedInput[],
): Pick<Review, 'inputSats' | 'spentSats' | 'spentAtMostSats' | 'feeSats' | 'feeRate' | 'feePercent'> {
  const known = inputs.reduce((sum, { coin }) => sum + Number(coin?.sats ?? 0), 0);
  const inputSats = inputs.every(({ coin }) => coin) ? known : null;
  return { inputSats, spentSats: 0, spentAtMostSats: 0, feeSats: 0, feeRate: null, feePercent: null };
}
