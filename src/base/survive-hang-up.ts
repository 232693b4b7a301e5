import type { EventEmitter } from 'node:events';
import { closeSync } from 'node:fs';
import { isatty } from 'node:tty';

let isWatching = false;

/**
 * When Node exits, it resets each terminal that it started with. If that window has been closed, Node aborts and dumps
 * its memory. It skips a closed descriptor, so this closes each one whose terminal is gone.
 */
export function surviveHangUp(): void {
  if (isWatching) return;
  isWatching = true;
  const terminals = [0, 1, 2].filter((descriptor) => isatty(descriptor));
  for (const descriptor of terminals) {
    const stream: EventEmitter = descriptor === 0 ? process.stdin : descriptor === 1 ? process.stdout : process.stderr;
    // Using the closed window fails, and may do so after the program has ended.
    stream.on('error', (error: NodeJS.ErrnoException) => {
      if (error.code !== 'EIO' && stream.listenerCount('error') === 1) throw error;
    });
  }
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
