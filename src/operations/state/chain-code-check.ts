import { fromHex, sha256, toHex } from '../../base/bytes.js';
import type { Card, CardKey } from '../../card/card.js';
import type { StoredFacts } from '../../store/records-file.js';
import type { Context } from '../context.js';
import { filesOf } from './files.js';
import { noteFacts, recordOf } from './record.js';

/**
 * Compares a card's master key with the chain code that it was given here, and records the result. Every job that
 * reads the master key does this, so an interrupted set-up cannot hide a card that ignored its chain code.
 */
export function checkChainCode(context: Context, card: Card, master: CardKey): void {
  const given = givenChainCodeOf(context, card.ident);
  if (!given) return;
  const matches = toHex(sha256(master.chainCode)) === given.digest;
  // If our request may never have arrived and another program has made a backup, that program picked the key.
  const wasPickedElsewhere =
    !given.acknowledged && Boolean(card.status.backups) && recordOf(context, card.ident).backupFile === 'unknown';
  const chainCode = matches ? 'checked' : wasPickedElsewhere ? undefined : 'failed';
  noteFacts(context, card.ident, { chainCode, givenChainCode: undefined });
}

/** Records that a card was sent a chain code, in hex, which has yet to be checked. */
export function noteGivenChainCode(context: Context, ident: string, chainCode: string): void {
  noteFacts(context, ident, { givenChainCode: { digest: digestOf(chainCode), acknowledged: true } });
}

/** The chain code that a card's key should have. Until the card has answered, only the journal knows of it. */
export function givenChainCodeOf(context: Context, ident: string): StoredFacts['givenChainCode'] {
  const { records, journal } = filesOf(context);
  const { chainCode: verdict, givenChainCode } = records.of(ident);
  const planned = verdict ? undefined : journal.of(ident).setup?.chainCode;
  return givenChainCode ?? (planned === undefined ? undefined : { digest: digestOf(planned), acknowledged: false });
}

function digestOf(chainCode: string): string {
  return toHex(sha256(fromHex(chainCode)));
}
