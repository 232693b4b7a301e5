import { fromHex, sha256, toHex } from '../../base/bytes.js';
import type { CardKey } from '../../card/card.js';
import type { CardStatus } from '../../card/card-status.js';
import type { StoredFacts } from '../../store/records-file.js';
import type { Context } from '../context.js';
import { filesOf } from './files.js';
import { factsOf, noteFacts, recordOf } from './record.js';

/**
 * Compares a card's master key with the chain code that it was given here, and records the result. Every job that
 * reads the master key does this, so an interrupted set-up cannot hide a card that ignored its chain code.
 */
export function checkChainCode(context: Context, ident: string, master: CardKey): void {
  const given = givenChainCodeOf(context, ident);
  if (!given) return;
  const matches = toHex(sha256(master.chainCode)) === given.digest;
  noteFacts(context, ident, { chainCode: matches ? 'checked' : 'failed', givenChainCode: undefined });
}

/** Records a chain code, in hex, that is on its way to a card or that the card has acknowledged. */
export function noteGivenChainCode(context: Context, ident: string, chainCode: string, acknowledged: boolean): void {
  noteFacts(context, ident, { givenChainCode: { digest: digestOf(chainCode), acknowledged } });
}

/**
 * A chain code that the card never acknowledged may not have reached it. This drops it once the card shows as much, by
 * having no key yet or a backup that another program made. Otherwise that program's key would count against the card.
 */
export function reviewGivenChainCode(context: Context, { ident, path, backups }: CardStatus): void {
  const given = givenChainCodeOf(context, ident);
  if (!given || given.acknowledged) return;
  const neverArrived = !path || (Boolean(backups) && recordOf(context, ident).backupFile === 'unknown');
  noteFacts(context, ident, { givenChainCode: neverArrived ? undefined : given });
}

/** The chain code that a card's key has yet to be compared with. For a card without a record, the journal may know. */
export function givenChainCodeOf(
  context: Context,
  ident: string,
  facts: StoredFacts = factsOf(context, ident),
): StoredFacts['givenChainCode'] {
  const { root, givenChainCode } = facts;
  const planned = root ? undefined : filesOf(context).journal.of(ident).setup?.chainCode;
  return givenChainCode ?? (planned === undefined ? undefined : { digest: digestOf(planned), acknowledged: false });
}

function digestOf(chainCode: string): string {
  return toHex(sha256(fromHex(chainCode)));
}
