import { messageOf, TapstackError } from '../../base/errors.js';

/** A failure's cause and fix, in the app's words where the fix names an option of the command line. */
export function problemText(error: unknown): string {
  if (!(error instanceof TapstackError)) return messageOf(error);
  return [error.message, error.code === 'file-exists' ? 'Choose another name.' : error.fix].filter(Boolean).join(' ');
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
