import type { AskForPin } from '../operations/pin.js';

/** For a command that visits a card more than once: each card's PIN is asked for only the first time. */
export function pinOnce(ask: AskForPin): AskForPin {
  const pins = new Map<string, ReturnType<AskForPin>>();
  return (card) => {
    const pin = pins.get(card.ident) ?? ask(card);
    pins.set(card.ident, pin);
    return pin;
  };
}
