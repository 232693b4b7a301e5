import { base32 } from '@scure/base';
import { sha256 } from '../base/bytes.js';

/** The name printed on a card, such as `XDXKQ-W6VW6-GEQI3-ATSC2`. The hash's first 8 bytes go in tap URLs instead. */
export function identOf(cardPubkey: Uint8Array): string {
  const letters = base32.encode(sha256(cardPubkey).subarray(8));
  return [0, 5, 10, 15].map((start) => letters.slice(start, start + 5)).join('-');
}
