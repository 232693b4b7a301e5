import { closeSync } from 'node:fs';
import { isatty } from 'node:tty';

let isWatching = false;

/**
 * On its way out Node resets each terminal that it started with, and aborts, dumping its memory, if that window has
 * been closed. It skips a closed descriptor, so this closes those whose terminal is gone.
 */
export function surviveHangUp(): void {
  if (isWatching) return;
  isWatching = true;
  const terminals = [0, 1, 2].filter((descriptor) => isatty(descriptor));
  process.on('exit', () => {
    for (const descriptor of terminals.filter((each) => !isatty(each))) {
      try {
        closeSync(descriptor);
      } catch {
        // Closed already.
      }
    }
  });
}
