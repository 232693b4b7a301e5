import { TapstackError } from '../../base/errors.js';
import { type Card, storedPathOf } from '../../card/card.js';
import { CardRefusal } from '../../card/card-errors.js';
import type { JournalFile } from '../../store/journal-file.js';
import { PinSession } from '../contact/pin-session.js';
import { tapsignerKind } from '../contact/with-card.js';
import { type Pin, type Pins, withPins } from '../contact/with-pins.js';
import type { Context } from '../context.js';
import { type Job, type Warned, warningsOf, withWarnings } from '../job.js';
import { filesOf } from '../state/files.js';

/** The two PINs of a change. To finish an interrupted one, give the same two again. */
export type ChangePinRequest = Job & {
  readonly pin: Pin;
  /** 6 to 32 digits. */
  readonly newPin: Pin;
};

/** A card whose new PIN is active. */
export type PinChanged = Warned & {
  readonly ident: string;
  /** This finished an interrupted change. A warning says what was found. */
  readonly resumed: boolean;
};

/** Changes the PIN, or finishes a change that was interrupted. */
export function changePin(context: Context, request: ChangePinRequest): Promise<PinChanged> {
  const { journal } = filesOf(context);
  return withPins(context, request, tapsignerKind, {
    check(card: Card): void {
      storedPathOf(card);
      if (journal.of(card.ident).setup) {
        const fix = 'Run set-up again, which ends by changing the PIN.';
        throw new TapstackError('refused', `The set-up of ${card.ident} is unfinished.`, fix);
      }
      if (card.status.backups === 0) {
        const message = 'The card will not change its PIN before it has been backed up.';
        throw new TapstackError('refused', message, 'Make a backup first.');
      }
    },
    async work(card, pins, contact): Promise<PinChanged> {
      const resumed = journal.of(card.ident).pinChange !== undefined;
      if (resumed) request.messages?.setMessage('Finding which PIN the card holds.');
      else refuseSamePin(pins);
      const found = resumed ? await findActivePin(journal, card, pins) : undefined;
      if (found?.active !== 'new') {
        request.messages?.setMessage('Changing the PIN.');
        await sendPinChange(journal, card, pins);
      }
      // The PIN has changed, and nothing that fails from here on may suggest otherwise.
      const unsaved = warningsOf(() => journal.note(card.ident, { pinChange: undefined }));
      const known = await new PinSession(context, request, { card, pin: pins.newPin, contact }).finish();
      return withWarnings({ ident: card.ident, resumed }, [...known, ...(found ? [found.note] : []), ...unsaved]);
    },
  });
}

/** Which PIN an interrupted change had left on the card, and the sentence that tells the user. */
export type ActivePin = { readonly active: 'old' | 'new'; readonly note: string };

/** Sends `change`, with a journal entry that stands for as long as its outcome is unknown. The caller clears it. */
export async function sendPinChange(journal: JournalFile, card: Card, { pin, newPin }: Pins): Promise<void> {
  journal.note(card.ident, { pinChange: { tryFirst: 'old' } });
  try {
    await card.changePin(pin, newPin);
  } catch (error) {
    if (error instanceof CardRefusal) journal.note(card.ident, { pinChange: undefined });
    throw error;
  }
}

/**
 * Finds which of two PINs is active, at the cost of at most one wrong try. The old one goes first, so that someone who
 * knows the current PIN loses no try. A wrong try is journalled, so that a second interruption does not repeat it.
 */
export async function findActivePin(journal: JournalFile, card: Card, { pin, newPin }: Pins): Promise<ActivePin> {
  const newFirst = pin === newPin || journal.of(card.ident).pinChange?.tryFirst === 'new';
  const order = newFirst ? (['new', 'old'] as const) : (['old', 'new'] as const);
  for (const [wrongTries, candidate] of order.slice(0, pin === newPin ? 1 : 2).entries()) {
    try {
      await card.masterKey(candidate === 'old' ? pin : newPin);
      const fate = candidate === 'new' ? 'had reached the card' : 'had not replaced the PIN that you gave';
      const cost = wrongTries > 0 ? 'Finding that out took one wrong try.' : 'Finding that out took no wrong try.';
      return { active: candidate, note: `The interrupted PIN change ${fate}. ${cost} The new PIN is now active.` };
    } catch (error) {
      if (!(error instanceof CardRefusal && error.code === 'wrong-pin')) throw error;
      journal.note(card.ident, { pinChange: { tryFirst: candidate === 'old' ? 'new' : 'old' } });
    }
  }
  throw new TapstackError(
    'wrong-pin',
    'Wrong PIN: the card takes neither the old PIN nor the new one.',
    'A PIN change was interrupted. Give the same two PINs as then. After three wrong tries each try costs 15 seconds.',
  );
}

export function refuseSamePin({ pin, newPin }: Pins): void {
  if (pin === newPin) throw new TapstackError('bad-input', 'The new PIN is the same as the old.', 'Choose another.');
}
