import { TapstackError } from '../base/errors.js';
import type { Card } from '../card/card.js';
import type { Context } from './context.js';
import type { Job, Warned } from './job.js';
import type { Pin } from './pin.js';
import { findLivePin, refuseSamePin, sendPinChange } from './pin-change.js';
import { warningsOf } from './remember.js';
import { storeOf } from './store.js';
import { Visit } from './visit.js';
import { storedPathOf, withPins } from './with-pins.js';

/** The two PINs of a change. To finish an interrupted one, give the same two again. */
export type ChangePinRequest = Job & {
  readonly pin: Pin;
  /** 6 to 32 digits. */
  readonly newPin: Pin;
};

/** A card whose new PIN is live. */
export type PinChanged = Warned & {
  readonly ident: string;
  /** This finished an interrupted change. A warning says what was found. */
  readonly resumed: boolean;
};

/** Changes the PIN, or finishes a change that was interrupted. */
export function changePin(context: Context, request: ChangePinRequest): Promise<PinChanged> {
  const { journal } = storeOf(context);
  return withPins(context, request, {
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
    async work(card, pins): Promise<PinChanged> {
      const resumed = journal.of(card.ident).pinChange !== undefined;
      if (resumed) request.messages?.setMessage('Finding which PIN the card holds.');
      else refuseSamePin(pins);
      const found = resumed ? await findLivePin(journal, card, pins) : undefined;
      if (found?.live !== 'new') {
        request.messages?.setMessage('Changing the PIN.');
        await sendPinChange(journal, card, pins);
      }
      // The PIN has changed, and nothing that fails from here on may suggest otherwise.
      const unsaved = warningsOf(() => journal.note(card.ident, { pinChange: undefined }));
      const result = { ident: card.ident, resumed, warnings: [...(found ? [found.note] : []), ...unsaved] };
      return new Visit(context, request, card, pins.newPin).run(async () => result);
    },
  });
}
