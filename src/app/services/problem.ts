import { adviceOf, inWords } from '../../base/advice.js';
import { messageOf, TapstackError } from '../../base/errors.js';
import { appWording } from './app-wording.js';

export function fixOf(error: TapstackError): string | undefined {
  return inWords(adviceOf(error), appWording);
}

/** A failure's cause and fix. */
export function problemText(error: unknown): string {
  return [messageOf(error), error instanceof TapstackError && fixOf(error)].filter(Boolean).join(' ');
}

/** What is wrong according to a check that throws, or `undefined` if it passes. */
export function problemOf(check: () => unknown): string | undefined {
  try {
    check();
    return undefined;
  } catch (error) {
    return problemText(error);
  }
}
