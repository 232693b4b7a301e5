import type { InkStdin } from '../input/ink-contexts.js';

/** A bound on how many hooks outside the root may be holding raw mode. */
const MAX_RAW_MODE_HOLDS = 100;

/**
 * Makes Ink leave the keyboard to another program, until the returned function is called. Ink counts the hooks that
 * want raw mode, and stops reading only when the last has let go. A root holds it once for all that is inside, so one
 * call is enough unless there are hooks above the root. Ink 6 has no other way to let go for those.
 */
export function stopInkReading({ stdin, setRawMode }: InkStdin): () => void {
  const readers = stdin.listenerCount('readable');
  let isStopped = true;
  let holds = 0;
  do setRawMode(false);
  while (++holds < MAX_RAW_MODE_HOLDS && readers > 0 && stdin.listenerCount('readable') === readers);
  // Ink 8 would leave raw mode only after a synchronous program has run.
  stdin.setRawMode(false);
  // Ink lets the process end without stdin, but a prompt in this process is about to wait on it.
  queueMicrotask(() => stdin.ref?.());
  // Node goes on reading, and would take the other program's first key.
  process.nextTick(() => isStopped && stdin.listenerCount('data') === 0 && stdin.pause?.());
  return () => {
    isStopped = false;
    for (let count = 0; count < holds; count++) setRawMode(true);
    stdin.setRawMode(true);
  };
}
