import type { ColorDepth } from '../../base/color-depth.js';
import type { Grid } from '../cells/grid.js';
import type { Terminal } from '../terminal.js';
import { frameChanges } from './frame-changes.js';
import { modes } from './modes.js';

/** Calls `draw` once after each burst of commits, when React has settled. Returns a function that stops it. */
export function afterEachRender(terminal: Terminal, draw: () => void): () => void {
  let isWaiting = false;
  let isStopped = false;
  const schedule = (): void => {
    if (isWaiting) return;
    isWaiting = true;
    terminal
      .rendered()
      .then(() => {
        isWaiting = false;
        if (!isStopped) draw();
      })
      .catch((error: unknown) => terminal.fail(error));
  };
  const unsubscribe = terminal.layouts.subscribe(schedule);
  schedule();
  return () => {
    isStopped = true;
    unsubscribe();
  };
}

/** Keeps a screen in step with a terminal's picture by writing only what changed. */
export class Presenter {
  readonly #terminal: Terminal;
  readonly #depth: ColorDepth;
  #shown: Grid | undefined;
  /** The sequence that put the cursor where it is; empty while it is hidden. */
  #cursor = '';

  constructor(terminal: Terminal, depth: ColorDepth) {
    this.#terminal = terminal;
    this.#depth = depth;
  }

  readonly draw = (): void => {
    const { grid, cursor } = this.#terminal.picture() ?? {};
    if (!grid || grid === this.#shown) return;
    const changes = frameChanges(grid, this.#shown, this.#depth);
    const placed = cursor ? `\x1b[${cursor.y + 1};${cursor.x + 1}H${modes.cursor.on}` : '';
    const { on, off } = modes.synchronizedUpdate;
    // Hidden while it moves, for terminals that show a frame as it arrives.
    if (changes !== '' || placed !== this.#cursor)
      this.#terminal.send(on + (this.#cursor && modes.cursor.off) + changes + placed + off);
    this.#shown = grid;
    this.#cursor = placed;
  };

  /** The screen holds something else now, so the next frame is drawn whole. */
  readonly forget = (): void => {
    this.#shown = undefined;
  };
}
