import { TapstackError } from '../base/errors.js';
import type { Card } from '../card/card.js';
import { CardRefusal } from '../card/card-errors.js';
import type { JournalFile } from '../store/journal-file.js';
import type { Pins } from './with-pins.js';

/** Which PIN an interrupted change had left on the card, and the sentence that tells the user. */
export type LivePin = { readonly live: 'old' | 'new'; readonly note: string };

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
 * Finds which of two PINs is live, at the cost of at most one wrong try. The old one goes first, so that someone who
 * knows the current PIN loses no try. A wrong try is journalled, so that a second interruption does not repeat it.
 */
export async function findLivePin(journal: JournalFile, card: Card, { pin, newPin }: Pins): Promise<LivePin> {
  const newFirst = pin === newPin || journal.of(card.ident).pinChange?.tryFirst === 'new';
  const order = newFirst ? (['new', 'old'] as const) : (['old', 'new'] as const);
  for (const [wrongTries, candidate] of order.slice(0, pin === newPin ? 1 : 2).entries()) {
    try {
      await card.masterKey(candidate === 'old' ? pin : newPin);
      const fate = candidate === 'new' ? 'had reached the card' : 'had not replaced the PIN that you gave';
      const cost = wrongTries > 0 ? 'Finding that out took one wrong try.' : 'Finding that out took no wrong try.';
      return { live: candidate, note: `The interrupted PIN change ${fate}. ${cost} The new PIN is now live.` };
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
