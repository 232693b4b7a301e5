import { utf8 } from '../base/bytes.js';
import { TapstackError } from '../base/errors.js';

export const minPinLength = 6;
export const maxPinLength = 32;

/** Fails with `bad-input` unless a card could hold this PIN. Firmware before 1.0.1 took more than digits. */
export function checkPin(pin: string): void {
  const { length } = utf8(pin);
  if (length < minPinLength || length > maxPinLength) {
    throw new TapstackError(
      'bad-input',
      `A PIN has ${minPinLength} to ${maxPinLength} characters.`,
      'The first PIN is printed on the back of the card.',
    );
  }
}

/** Fails with `bad-input` unless every card would take this as its new PIN. */
export function checkNewPin(pin: string): void {
  if (!/^\d+$/.test(pin) || pin.length < minPinLength || pin.length > maxPinLength) {
    throw new TapstackError('bad-input', `A new PIN is ${minPinLength} to ${maxPinLength} digits.`, 'Use only 0 to 9.');
  }
}
