import type { QrContent } from '../jobs/qr-codes.js';
import type { Signed } from './signing-flow.js';

/** What a phone wallet wants back: a final transaction to broadcast, and otherwise the PSBT. */
export function qrContentOf({ review, hex, psbt }: Pick<Signed, 'review' | 'hex' | 'psbt'>): QrContent {
  return hex === undefined || review.proof ? { kind: 'psbt', text: psbt } : { kind: 'transaction', text: hex };
}
