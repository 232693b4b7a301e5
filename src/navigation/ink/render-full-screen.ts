import type { ReactNode } from 'react';
import { runOnTty } from '../../terminal/tty/run-on-tty.js';
import { Tty } from '../../terminal/tty/tty.js';
import { detectColorDepth } from '../../theme/detect-color-depth.js';

/** Options of `renderFullScreen`. */
export type FullScreenOptions = {
  /** Prints each screen as lines to be spoken. The default is Ink's: whether `INK_SCREEN_READER` is `true`. */
  readonly screenReader?: boolean;
};

/**
 * Shows an Ink tree on the whole terminal, writing only the cells that change. It resolves after Ctrl+C, a signal or
 * `exit()`, and rejects if the tree throws; in each case the terminal is as it was before.
 */
export async function renderFullScreen(tree: ReactNode, options: FullScreenOptions = {}): Promise<void> {
  const tty = new Tty(options.screenReader ?? process.env.INK_SCREEN_READER === 'true');
  await tty.colorsKnown();
  await runOnTty(tree, tty, detectColorDepth(process.env, process.stdout));
}
