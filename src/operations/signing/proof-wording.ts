import { quoted } from '../../bitcoin/proofs/wording.js';
import type { Review, ReviewedProof } from '../../bitcoin/review/review.js';

type WordedProof = {
  readonly summary: readonly { readonly name: string; readonly value: string }[];
  readonly message: readonly string[];
};

/** What a proof of ownership states. It takes the place of a payment's amounts. */
export function wordProof({ inputs: [first], chain }: Review, { address, text }: ReviewedProof): WordedProof {
  const key = first?.path ?? `slot ${first?.slot}`;
  const owner = first?.ours ? `yours, ${key}` : first?.unchecked ? 'may be yours' : 'not known to be yours';
  return {
    summary: [
      { name: 'You sign', value: 'a proof of ownership (BIP-322). No coins move.' },
      { name: 'Address', value: address ?? 'none: it is a bare script' },
      { name: 'Key', value: owner },
      { name: 'Network', value: chain },
    ],
    message: quoted(text),
  };
}

/** What came of signing a proof. */
export function describeProof({ signature }: { readonly signature?: string }): string {
  return signature ? 'The proof is signed.' : 'The proof needs more signatures. Pass the PSBT to the next signer.';
}
