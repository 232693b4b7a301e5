import { AdvisedError } from '../../base/advice.js';
import { toHex } from '../../base/bytes.js';
import type { TapstackError } from '../../base/errors.js';
import { plainText } from '../../base/plain-text.js';
import type { Remedy } from '../../base/remedy.js';
import { type Account, encodeXpub } from '../../bitcoin/account.js';
import { formatPath, type Path } from '../../bitcoin/path.js';
import { coinkiteRoot } from '../../card/certificates.js';
import type { RememberedCard, StoredCard } from '../../store/cards-file.js';
import type { StoredFacts } from '../../store/records-file.js';
import type { Context } from '../context.js';
import { type Warned, withWarnings } from '../job.js';
import { givenChainCodeOf } from '../state/chain-code-check.js';
import { factsOf, faultsOf, faultWarnings, lostBackupWarnings, recordFrom } from '../state/record.js';
import { storedCard } from '../state/remembered-cards.js';
import { unfinishedSetupWarnings } from '../state/unfinished.js';
import { networkWarnings } from './default-account.js';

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

/** Whose keys are asked for, and who asks. */
export type KeyRequest = {
  readonly ident: string;
  /** The account that the keys come from, if it is one. */
  readonly path?: Path;
  /** The asker shows no warnings, as Bitcoin Core does. So a card that may be simulated is refused too. */
  readonly unattended?: boolean | undefined;
};

/**
 * The one way out for every address, xpub and descriptor. It refuses a card that nobody should send coins to, and
 * otherwise returns `keys` with all that the owner should know first. Signing never comes through here.
 */
export function release<T extends object>(context: Context, request: KeyRequest, keys: T): T & Warned {
  const { ident, path } = request;
  const facts = factsOf(context, ident);
  const refusal = refusalOf(context, request, facts);
  if (refusal) throw refusal;
  return withWarnings(keys, [...warningsFrom(context, ident, facts), ...(path ? networkWarnings(context, path) : [])]);
}

/** {@link release} for an account's xpub. */
export function releaseXpub(context: Context, ident: string, account: Account): AccountKey & Warned {
  const { fingerprint, path } = account;
  const key = { ident, fingerprint, path: formatPath(path), xpub: encodeXpub(account, context.chain) };
  return release(context, { ident, path }, key);
}

/** A remembered card as a caller may see it. If {@link release} would refuse its keys, it has no accounts. */
export function releaseCard(context: Context, { keptDefaults: _, ...stored }: StoredCard): RememberedCard {
  const card = { ...stored, version: plainText(stored.version), label: stored.label && plainText(stored.label) };
  return isWithheld(context, { ident: card.ident }) ? { ...card, accounts: [] } : card;
}

/** Fails as {@link release} would. A job calls it early, so that nobody types a PIN in vain. */
export function refuseUnsafeCard(context: Context, request: KeyRequest): void {
  const refusal = refusalOf(context, request, factsOf(context, request.ident));
  if (refusal) throw refusal;
}

/** Whether {@link release} would refuse, for a job that goes on without the keys. */
export function isWithheld(context: Context, request: KeyRequest): boolean {
  return refusalOf(context, request, factsOf(context, request.ident)) !== undefined;
}

/** Everything to know before sending coins to a card, the gravest first. */
export function cardWarnings(context: Context, ident: string): string[] {
  return warningsFrom(context, ident, factsOf(context, ident));
}

function warningsFrom(context: Context, ident: string, facts: StoredFacts): string[] {
  const { root, backupFile } = recordFrom(facts);
  const remembered = storedCard(context, ident);
  const hasCustomRoot = root === null ? remembered?.customRoot : root !== toHex(coinkiteRoot);
  const mayBeSimulated = hasCustomRoot && !isTrustedRoot(context, ident, facts);
  const backups = facts.backups ?? (remembered?.path ? remembered.backups : null);
  const hasNoBackup = backups === 0 && backupFile === 'unknown';
  const isUnchecked = Boolean(remembered?.accounts.length && givenChainCodeOf(context, ident, facts));
  return [
    ...faultWarnings(context, ident, facts),
    ...(mayBeSimulated
      ? [`${ident} was not verified against Coinkite's root, and may be simulated. Send it no real coins.`]
      : []),
    ...(isUnchecked ? [`Set-up did not confirm that ${ident} used its chain code. Import the card to check.`] : []),
    ...(hasNoBackup ? [`${ident} had no backup when it was last seen. Make one before using it.`] : []),
    ...lostBackupWarnings(context, ident, facts),
    ...unfinishedSetupWarnings(context, ident),
  ];
}

function refusalOf(context: Context, { ident, unattended }: KeyRequest, facts: StoredFacts): TapstackError | undefined {
  if (context.allowUnsafeCard) return undefined;
  const faults = faultsOf(context, ident, facts);
  const watch: Remedy = { code: 'watch-unsafe-card' };
  if (faults.length > 0) {
    const move = 'Send it no coins, and move any that it holds: signing still works.';
    return new AdvisedError('refused', `${faults.join(' ')} Its addresses and keys are withheld.`, move, watch);
  }
  if (!unattended || isTrustedRoot(context, ident, facts)) return undefined;
  const message = `${ident} was verified against a root that is not trusted in this run. It may be simulated.`;
  return new AdvisedError('refused', message, { code: 'match-root' }, watch);
}

function isTrustedRoot(context: Context, ident: string, { root }: StoredFacts): boolean {
  // A card that was remembered before there were records tells only whether its root was Coinkite's.
  return root === undefined
    ? storedCard(context, ident)?.customRoot === context.customRoot
    : root === toHex(context.root);
}
