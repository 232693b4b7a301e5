import { type ErrorCode, messageOf, TapstackError } from '../../base/errors.js';

/** In place of the fixes that name a command or an option of the command line. */
const appFixes: Readonly<Partial<Record<ErrorCode, string>>> = {
  'file-exists': 'Choose another name.',
  'not-set-up': 'Scan it, and set it up first.',
  'already-set-up': 'Scan it, to see what it can do now.',
};

export function fixOf({ code, fix }: TapstackError): string | undefined {
  return appFixes[code] ?? fix;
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

/** A warning without the flag that it names for the command line. In the app, the owner picks the account from a list. */
export function inAppWords(warning: string): string {
  return warning.replace(/with --path [\w/]+/, 'under Account, in Receive or Export');
}
