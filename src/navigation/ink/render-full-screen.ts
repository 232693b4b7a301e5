import type { ReactNode } from 'react';
import { detectColorDepth } from '../../base/color-depth.js';
import { escapeDelayIn } from '../../terminal/input/input-decoder.js';
import { runOnTty } from '../../terminal/tty/run-on-tty.js';
import { Tty } from '../../terminal/tty/tty.js';

/** Options of `renderFullScreen`. If you give `stdin` and `stdout`, both must have `isTTY`. */
export type FullScreenOptions = {
  /** Prints each screen as lines to be spoken. The default is Ink's: whether `INK_SCREEN_READER` is `true`. */
  readonly screenReader?: boolean;
  /** Default true. Set it to false, and Ctrl+C is a key like any other. */
  readonly exitOnCtrlC?: boolean;
  /** How many milliseconds a lone ESC waits for the rest of a key. The default is 50, or 250 over SSH. */
  readonly escapeDelay?: number;
  /** The terminal's input. Default `process.stdin`. */
  readonly stdin?: NodeJS.ReadStream;
  /** The terminal's output. Default `process.stdout`. */
  readonly stdout?: NodeJS.WriteStream;
};

/**
 * Shows an Ink tree on the whole terminal, writing only the cells that change. It resolves after Ctrl+C, a signal or
 * `exit()`, and rejects if the tree throws; in each case the terminal is as it was before. The signals are SIGINT,
 * SIGTERM, SIGHUP and SIGQUIT, and each sets `process.exitCode`. Ending can take a second if the terminal still owes an
 * answer. Where terminals disagree on a character's width, as for Thai or some emoji, a phrase may end a little early
 * or late, but borders stay in line.
 */
export async function renderFullScreen(tree: ReactNode, options: FullScreenOptions = {}): Promise<void> {
  const { env } = process;
  const { stdin = process.stdin, stdout = process.stdout, exitOnCtrlC = true } = options;
  const tty = new Tty({
    stdin,
    stdout,
    screenReader: options.screenReader ?? env.INK_SCREEN_READER === 'true',
    isDumb: env.TERM === 'dumb',
    escapeDelayMs: options.escapeDelay ?? escapeDelayIn(env),
  });
  await tty.colorsKnown();
  await runOnTty(tree, tty, { depth: detectColorDepth(env, stdout), exitOnCtrlC });
}
