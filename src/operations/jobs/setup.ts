import { fromHex, toHex } from '../../base/bytes.js';
import { TapstackError } from '../../base/errors.js';
import { parsePath, samePath } from '../../bitcoin/path.js';
import { type Card, storedPathOf } from '../../card/card.js';
import { CardRefusal } from '../../card/card-errors.js';
import { replyCodes } from '../../card/protocol.js';
import type { JournalFile } from '../../store/journal-file.js';
import { writeUserFile } from '../../store/write-user-file.js';
import { requestedPath } from '../accounts/default-account.js';
import { type AccountKey, refuseUnsafeCard, releaseXpub } from '../accounts/release.js';
import { accountOf } from '../contact/pin-session.js';
import { tapsignerKind } from '../contact/with-card.js';
import { boundIdent, type Pin, type Pins, withPins } from '../contact/with-pins.js';
import type { Context } from '../context.js';
import { type Job, type Warned, warningsOf, withWarnings } from '../job.js';
import { checkChainCode, noteGivenChainCode } from '../state/chain-code-check.js';
import { filesOf } from '../state/files.js';
import { noteFacts, recordOf } from '../state/record.js';
import { rememberCard } from '../state/remembered-cards.js';
import { backupDigestOf, holdsBackup } from '../state/unfinished.js';
import { takeBackup } from './backup.js';
import { findActivePin, refuseSamePin, sendPinChange } from './change-pin.js';
import { checkBackupDestination, parseChainCode, planSetup, type SetupPlan } from './setup-plan.js';

/** Everything that set-up needs. To finish an interrupted one, the two PINs are enough. */
export type SetupRequest = Job & {
  /** The PIN printed on the card. */
  readonly pin: Pin;
  /** 6 to 32 digits. */
  readonly newPin: Pin;
  /** Where the backup goes. A SATSCHIP needs none. */
  readonly backupFile?: string;
  /** Replaces `backupFile` if it exists. */
  readonly force?: boolean;
  /** Your own randomness for the key, as 64 hex digits. Default: random. */
  readonly chainCode?: string;
  /** The account that the card is left on. Default: the first native segwit account of the chain. */
  readonly path?: string;
};

/** A card that has its key, its backup and its new PIN, and is remembered. */
export type SetupResult = AccountKey &
  Warned & {
    /** The full path of the backup, or `null` for a SATSCHIP. */
    readonly backupFile: string | null;
    /** False only for a SATSCHIP that refuses any new PIN. */
    readonly pinChanged: boolean;
    /** This finished a set-up that was begun earlier. */
    readonly resumed: boolean;
  };

const steps = 5;
const noBackup = 'A SATSCHIP cannot be backed up. If it is lost or breaks, coins that only it can spend are lost too.';
const pinKept = 'This SATSCHIP refuses to change its PIN, so it still has its first one.';
const uncheckedChainCode = 'The card had already picked its key, so nobody checked here whose chain code it used.';

/**
 * Sets a new card up in one tap: picks the key, checks the chain code, saves the backup, proves the account key and
 * changes the PIN. After any interruption, the same call carries on. A finished card fails with `already-set-up`.
 */
export async function setUpCard(context: Context, request: SetupRequest): Promise<SetupResult> {
  const { backupFile, force } = request;
  const chainCode = request.chainCode === undefined ? undefined : parseChainCode(request.chainCode);
  const choices = { chainCode, path: requestedPath(request.path), backupFile, force };
  if (backupFile !== undefined) checkBackupDestination(context, backupFile, { force, ident: boundIdent(request) });
  return withPins(context, request, tapsignerKind, {
    check: (card) => planSetup(context, card, choices),
    work: (card, pins) => carryOut(context, request, card, pins, planSetup(context, card, choices)),
  });
}

async function carryOut(
  context: Context,
  request: SetupRequest,
  card: Card,
  pins: Pins,
  plan: SetupPlan,
): Promise<SetupResult> {
  const { journal } = filesOf(context);
  const before = journal.of(card.ident);
  const resumed = card.status.path !== undefined;
  const path = parsePath(plan.path);
  let done = 0;
  const step = (message: string): void => {
    request.messages?.setMessage(message);
    request.onProgress?.({ done: done++, total: steps });
  };

  // An owner who knows that the new PIN is active gives it as both PINs.
  const inDoubt = resumed && (before.pinChange !== undefined || (plan.pinSettled && pins.pin === pins.newPin));
  if (inDoubt) request.messages?.setMessage('Finding which PIN the card holds.');
  else refuseSamePin(pins);
  const found = inDoubt ? await findActivePin(journal, card, pins) : undefined;
  const pin = found?.active === 'new' ? pins.newPin : pins.pin;
  // What was just learnt is kept, in case the card is lifted again.
  if (found) journal.note(card.ident, { pinChange: found.active === 'new' ? { tryFirst: 'new' } : undefined });

  step(resumed ? 'Carrying on with the set-up.' : 'Picking the key.');
  if (!resumed && plan.chainCode) {
    journal.note(card.ident, { setup: plan, pinChange: undefined, savedPath: undefined });
    rememberCard(context, card);
    noteGivenChainCode(context, card.ident, plan.chainCode, false);
    await card.pickKey(pin, fromHex(plan.chainCode)).catch((error: unknown) => {
      if (error instanceof CardRefusal) {
        noteFacts(context, card.ident, { givenChainCode: undefined });
        journal.note(card.ident, { setup: before.setup });
      }
      throw error;
    });
    noteGivenChainCode(context, card.ident, plan.chainCode, true);
  }

  step('Checking that the card used the chain code.');
  const master = await card.masterKey(pin);
  checkChainCode(context, card.ident, master);
  if (plan.chainCode && toHex(master.chainCode) !== plan.chainCode) {
    const unless = resumed ? ', unless you had another program pick its key meanwhile' : '';
    const fix = `Its key may be known to someone else. Do not send coins to this card${unless}.`;
    throw new TapstackError('bad-reply', 'The card did not use the chain code that it was given.', fix);
  }
  if (plan.chainCode) noteFacts(context, card.ident, { chainCode: 'checked' });
  refuseUnsafeCard(context, card);
  if (resumed) journal.note(card.ident, { setup: plan, savedPath: undefined });

  const backUpThenProve = async (): Promise<void> => {
    step(plan.backupFile ? 'Saving the backup.' : noBackup);
    const { backupFile } = plan;
    if (holdsBackup(backupFile, plan)) noteFacts(context, card.ident, { backupSeen: true });
    else if (backupFile) {
      await takeBackup(context, card, pin, (data) => {
        journal.note(card.ident, { setup: { ...plan, backupDigest: backupDigestOf(data) } });
        writeUserFile(backupFile, data, { force: request.force, secret: true });
      });
    }
    step('Proving the account key.');
  };
  // A backup records the card's path, so another path is set before it.
  const backupFirst = samePath(storedPathOf(card), path);
  if (backupFirst) await backUpThenProve();
  const key = await card.derive(pin, path, backupFirst ? undefined : backUpThenProve);
  const account = accountOf(master, key);
  rememberCard(context, card, [account]);

  step('Changing the PIN.');
  const pinChanged = found?.active === 'new' || (await changePinIfPossible(journal, card, pins));
  const notes = [
    found?.note,
    key.warning,
    !plan.backupFile && noBackup,
    recordOf(context, card.ident).chainCode === 'unknown' && uncheckedChainCode,
    !pinChanged && pinKept,
  ];
  const warnings = [
    ...notes.filter((note) => typeof note === 'string'),
    ...warningsOf(() => journal.note(card.ident, { setup: undefined, pinChange: undefined })),
  ];
  request.onProgress?.({ done: steps, total: steps });
  const backupFile = plan.backupFile ?? null;
  const released = releaseXpub(context, card.ident, account);
  return withWarnings({ ...released, backupFile, pinChanged, resumed, warnings }, released.warnings);
}

/** Coinkite's emulator wants a backup first even of a SATSCHIP, whose set-up could then never finish. */
async function changePinIfPossible(journal: JournalFile, card: Card, pins: Pins): Promise<boolean> {
  try {
    await sendPinChange(journal, card, pins);
    return true;
  } catch (error) {
    const wantsBackup = error instanceof CardRefusal && error.replyCode === replyCodes.backupFirst;
    if (wantsBackup && card.status.product === 'SATSCHIP') return false;
    throw error;
  }
}
