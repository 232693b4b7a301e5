import { TapstackError } from '../base/errors.js';
import { plainText } from '../base/plain-text.js';
import { foreignCard } from './card-errors.js';
import { identOf } from './ident.js';
import type { Reply } from './replies.js';

/** A SATSCHIP is a TAPSIGNER that cannot be backed up. */
export type Product = 'TAPSIGNER' | 'SATSCHIP';

/** What a card tells anyone, without its PIN. */
export type CardStatus = {
  /** The name printed on the card. */
  readonly ident: string;
  readonly product: Product;
  /** The firmware's version. Safe to print. */
  readonly version: string;
  /** The block height at which the card was made. */
  readonly birth: number;
  /** The card believes that someone has interfered with it. */
  readonly tampered: boolean;
  /** The stored path, or `undefined` before set-up. An empty path is a card that is set up. */
  readonly path: readonly number[] | undefined;
  /** How many backups were made, up to 127. `undefined` on a SATSCHIP. */
  readonly backups: number | undefined;
  /** Seconds of `wait` before the card looks at another PIN. */
  readonly authDelay: number;
};

/** Fails with `foreign-card` for a SATSCARD, or a protocol that we do not speak. */
export function statusFrom(reply: Reply<'status'>): CardStatus {
  const ident = identOf(reply.pubkey);
  if (reply.proto !== 1) {
    throw new TapstackError('foreign-card', `This card speaks protocol version ${reply.proto}.`, 'Update tapstack.');
  }
  if (!reply.tapsigner && !reply.satschip) {
    if (!reply.slots) throw foreignCard();
    throw new TapstackError(
      'foreign-card',
      `This is a SATSCARD (${ident}), which tapstack does not operate.`,
      'Use a TAPSIGNER or a SATSCHIP.',
    );
  }
  return {
    ident,
    product: reply.satschip ? 'SATSCHIP' : 'TAPSIGNER',
    version: plainText(reply.ver),
    birth: reply.birth,
    tampered: reply.tampered,
    path: reply.path,
    backups: reply.satschip ? undefined : (reply.num_backups ?? 0),
    authDelay: reply.auth_delay,
  };
}
