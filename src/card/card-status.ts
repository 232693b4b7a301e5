import { base32 } from '@scure/base';
import { AdvisedError } from '../base/advice.js';
import { sha256 } from '../base/bytes.js';
import { TapstackError } from '../base/errors.js';
import { plainText } from '../base/plain-text.js';
import { foreignCard } from './card-errors.js';
import type { Reply } from './replies.js';

/** A SATSCHIP is a TAPSIGNER that cannot be backed up. */
export type Product = 'TAPSIGNER' | 'SATSCHIP';

/** What every product tells anyone, without its PIN. */
export type CommonStatus = {
  /** The name printed on the card. */
  readonly ident: string;
  readonly product: Product | 'SATSCARD';
  /** The firmware's version. Safe to print. */
  readonly version: string;
  /** The block height at which the card was made. */
  readonly birth: number;
  /** The card believes that someone has interfered with it. */
  readonly tampered: boolean;
  /** Seconds of `wait` before the card looks at another PIN. */
  readonly authDelay: number;
};

/** What a TAPSIGNER or a SATSCHIP tells anyone. */
export type CardStatus = CommonStatus & {
  readonly product: Product;
  /** The stored path, or `undefined` before set-up. An empty path is a card that is set up. */
  readonly path: readonly number[] | undefined;
  /** How many backups were made, up to 127. `undefined` on a SATSCHIP. */
  readonly backups: number | undefined;
};

/** Whether a status reply is a SATSCARD's. */
export function isSatscard(reply: Reply<'status'>): boolean {
  return !reply.tapsigner && !reply.satschip && reply.slots !== undefined;
}

/** Fails with `foreign-card` for a protocol that we do not speak, or a product that we do not know. */
export function commonStatusFrom(reply: Reply<'status'>): CommonStatus {
  if (reply.proto !== 1) {
    throw new TapstackError('foreign-card', `This card speaks protocol version ${reply.proto}.`, 'Update tapstack.');
  }
  if (!reply.tapsigner && !reply.satschip && !reply.slots) throw foreignCard();
  return {
    ident: identOf(reply.pubkey),
    product: isSatscard(reply) ? 'SATSCARD' : reply.satschip ? 'SATSCHIP' : 'TAPSIGNER',
    version: plainText(reply.ver),
    birth: reply.birth,
    tampered: reply.tampered,
    authDelay: reply.auth_delay,
  };
}

/** As {@link commonStatusFrom}, and a SATSCARD is foreign too. */
export function statusFrom(reply: Reply<'status'>): CardStatus {
  const { product, ...common } = commonStatusFrom(reply);
  if (product === 'SATSCARD') {
    throw new AdvisedError('foreign-card', `This is a SATSCARD (${common.ident}), which cannot do this.`, {
      code: 'use-tapsigner',
    });
  }
  return { ...common, product, path: reply.path, backups: reply.satschip ? undefined : (reply.num_backups ?? 0) };
}

/** The name printed on a card, such as `XDXKQ-W6VW6-GEQI3-ATSC2`. The hash's first 8 bytes go in tap URLs instead. */
export function identOf(cardPubkey: Uint8Array): string {
  const letters = base32.encode(sha256(cardPubkey).subarray(8));
  return [0, 5, 10, 15].map((start) => letters.slice(start, start + 5)).join('-');
}
