import { toHex } from '../base/bytes.js';
import type { ExtendedKey } from '../bitcoin/account.js';
import type { Path } from '../bitcoin/path.js';
import type { Visit } from './visit.js';

/**
 * Reads the key at a path in one command, and leaves the card on that path. Nothing may be released or remembered on
 * its strength until a signature has verified against one of its children.
 */
export async function readUnprovenKey(visit: Visit, path: Path): Promise<ExtendedKey> {
  const key = visit.holds(path) ? await visit.card.accountKey(visit.pin) : await visit.usePath(path);
  return { publicKey: toHex(key.publicKey), chainCode: toHex(key.chainCode) };
}
