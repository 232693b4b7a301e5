import { type Account, encodeXpub } from '../bitcoin/account.js';
import { formatPath, isForAnotherNetwork, type Path, parseAccountPath } from '../bitcoin/path.js';
import { refuseTaprootPath } from '../bitcoin/script-type.js';
import type { Context } from './context.js';

/** An extended public key, and where it comes from. */
export type AccountKey = {
  /** The card that holds it. */
  readonly ident: string;
  /** The master key's fingerprint, in lower-case hex. */
  readonly fingerprint: string;
  /** Such as `m/84h/0h/0h`. */
  readonly path: string;
  /** An xpub, or on a test network a tpub. */
  readonly xpub: string;
};

export function accountKeyOf({ chain }: Context, ident: string, account: Account): AccountKey {
  return { ident, fingerprint: account.fingerprint, path: formatPath(account.path), xpub: encodeXpub(account, chain) };
}

/** Reads a path that the user asked for, so that a bad one is refused before the card is touched. */
export function requestedPath(text: string | undefined): Path | undefined {
  if (text === undefined) return undefined;
  const path = parseAccountPath(text);
  refuseTaprootPath(path);
  return path;
}

export function networkWarnings({ chain }: Context, path: Path): string[] {
  if (!isForAnotherNetwork(path, chain)) return [];
  return [`${formatPath(path)} is a path for another network than "${chain}", where wallets will not look for it.`];
}
