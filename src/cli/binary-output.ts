import { TapstackError } from '../base/errors.js';

/** Whether bytes on standard output arrive as they are. PowerShell before 7.4 turns redirected output into text. */
export function canPrintBinary(): boolean {
  return !process.stdout.isTTY && process.platform !== 'win32';
}

/** Call it before the card is asked for anything. `what` starts a sentence. */
export function refuseBinaryRedirect(what: string): void {
  if (process.stdout.isTTY || canPrintBinary()) return;
  const message = `${what} is binary, and on Windows a pipe or ">" can damage it.`;
  throw new TapstackError('usage', message, 'Name a file with -o FILE.');
}
