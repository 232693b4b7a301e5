import { formatPath } from '../../bitcoin/path.js';
import { Card } from '../../card/card.js';
import type { Product } from '../../card/card-status.js';
import type { TapUrl } from '../../card/tap-url.js';
import { type AnyCard, anyKind, type CardKind, tapsignerKind, waitOutLockout, withCard } from '../contact/with-card.js';
import type { Context } from '../context.js';
import { type Job, type Warned, warningsOf } from '../job.js';
import type { SatscardStatus } from '../satscard/scan.js';
import { filesOf } from '../state/files.js';
import { type CardRecord, faultWarnings, lostBackupWarnings, noteFacts, recordOf } from '../state/record.js';
import { rememberCard } from '../state/remembered-cards.js';
import { changedPathNotice } from '../state/saved-path.js';

// The jobs that need a card but no PIN.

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
  /** What has been learnt about the card here, this contact included. */
  readonly record: CardRecord;
};

/** A card that will look at a PIN again. */
export type Unlocked = {
  readonly ident: string;
  /** 0 if it was not locked. */
  readonly waitedSeconds: number;
};

/** A job that takes a SATSCARD too if `anyProduct` is set. Otherwise a SATSCARD fails it with `foreign-card`. */
type AnyProductJob = Job & { readonly anyProduct?: boolean };

/** Verifies a card and reads its status. It needs no PIN, and stores only the card's record. */
export function readStatus(
  context: Context,
  job: Job & { readonly anyProduct: true },
): Promise<Status | SatscardStatus>;
export function readStatus(context: Context, job?: Job & { readonly anyProduct?: never }): Promise<Status>;
export function readStatus(context: Context, job: AnyProductJob = {}): Promise<Status | SatscardStatus> {
  return withCard(context, job, kindFor(job), (card) => statusOf(context, card));
}

/** Reads any card's status, and puts a TAPSIGNER among the remembered ones. Its keys need a PIN, and are not read. */
export function scanCard(context: Context, job: Job = {}): Promise<Status | SatscardStatus> {
  return withCard(context, job, anyKind, async (card) => {
    if (!(card instanceof Card)) return statusOf(context, card);
    const status = tapsignerStatusOf(context, card);
    const { savedPath } = filesOf(context).journal.of(card.ident);
    const changed = savedPath?.temporary.includes(status.path ?? '')
      ? [changedPathNotice(card.ident, savedPath.original)]
      : [];
    return { ...status, warnings: [...status.warnings, ...changed, ...warningsOf(() => rememberCard(context, card))] };
  });
}

/** Waits out the lockout that follows three wrong PINs. It needs no PIN. */
export function unlockCard(context: Context, job: AnyProductJob = {}): Promise<Unlocked> {
  return withCard(context, job, kindFor(job), async (card) => ({
    ident: card.ident,
    waitedSeconds: await waitOutLockout(card, job),
  }));
}

/** Reads and verifies the URL that a phone would open on a tap. It needs no PIN. */
export function readTapUrl(context: Context, job: AnyProductJob = {}): Promise<TapUrl & Partial<Warned>> {
  return withCard(context, job, kindFor(job), async (card) => {
    if (!(card instanceof Card)) return (await loadSatscardScan()).satscardUrlOf(context, card);
    const url = await card.tapUrl();
    if (url.state === 'tampered') noteFacts(context, card.ident, { tampered: true });
    return url;
  });
}

/** What the user should know about a tap URL, whether it was read here or pasted. */
export function tapUrlWarnings({ product, state, warnings = [] }: TapUrl & Partial<Warned>): string[] {
  return [
    ...(state === 'tampered' ? ['The card reports that it has been tampered with.'] : []),
    ...(product === 'SATSCARD' && state !== 'sealed' ? ['This slot is not sealed. Send no coins to its address.'] : []),
    ...warnings,
  ];
}

function loadSatscardScan(): Promise<typeof import('../satscard/scan.js')> {
  return import('../satscard/scan.js');
}

function kindFor({ anyProduct }: AnyProductJob): CardKind<AnyCard> {
  return anyProduct ? anyKind : tapsignerKind;
}

async function statusOf(context: Context, card: AnyCard): Promise<Status | SatscardStatus> {
  if (card instanceof Card) return tapsignerStatusOf(context, card);
  return (await loadSatscardScan()).satscardStatusOf(context, card);
}

function tapsignerStatusOf(context: Context, card: Card): Status {
  const { ident, product, version, path, backups = null, authDelay, birth } = card.status;
  return {
    ident,
    product,
    version,
    genuine: true,
    customRoot: context.customRoot,
    initialized: path !== undefined,
    path: path ? formatPath(path) : null,
    backups,
    authDelay,
    birth,
    reader: card.place,
    record: recordOf(context, ident),
    warnings: [...faultWarnings(context, ident), ...lostBackupWarnings(context, ident)],
  };
}
