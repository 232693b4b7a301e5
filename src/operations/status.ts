import { formatPath } from '../bitcoin/path.js';
import type { Card } from '../card/card.js';
import type { Product } from '../card/card-status.js';
import type { Context } from './context.js';
import type { Job, Warned } from './job.js';
import { withCard } from './with-card.js';

/** What a verified card tells anyone. */
export type Status = Warned & {
  /** The name printed on the card. */
  readonly ident: string;
  readonly product: Product;
  /** The firmware's version. */
  readonly version: string;
  /** A card that is not genuine fails with `not-genuine` instead. */
  readonly genuine: true;
  /** The root that it was verified against is not Coinkite's. */
  readonly customRoot: boolean;
  /** Whether the card has picked its key. */
  readonly initialized: boolean;
  /** The stored path, or `null` before set-up. */
  readonly path: string | null;
  /** How many backups the card has made, or `null` for a SATSCHIP. */
  readonly backups: number | null;
  /** Seconds of lockout left. */
  readonly authDelay: number;
  /** The block height at which the card was made. */
  readonly birth: number;
  /** The reader or socket. */
  readonly reader: string;
};

/** Verifies a card and reads its status. It needs no PIN and stores nothing. */
export function readStatus(context: Context, job: Job = {}): Promise<Status> {
  return withCard(context, job, async (card) => statusOf(context, card));
}

export function statusOf({ customRoot }: Context, card: Card): Status {
  const { ident, product, version, path, backups = null, authDelay, birth } = card.status;
  return {
    ident,
    product,
    version,
    genuine: true,
    customRoot,
    initialized: path !== undefined,
    path: path ? formatPath(path) : null,
    backups,
    authDelay,
    birth,
    reader: card.place,
    warnings: tamperWarnings(card),
  };
}

export function tamperWarnings({ status }: Card): string[] {
  return status.tampered ? ['The card reports that it has been tampered with. Keep no coins on it.'] : [];
}
