import type { DOMElement } from 'ink';
import type { TerminalHolder } from '../hand-over.js';
import type { InkStdin } from '../input/ink-contexts.js';
import type { KeyDemand } from '../input/input-router.js';
import type { Point } from '../paint/cursor.js';
import type { Picture } from '../paint/paint.js';
import { modes } from '../tty/modes.js';
import { stopInkReading } from './ink-raw-mode.js';

/** What Ink last drew. The height and the cursor are those of its whole frame. */
export type Drawn = {
  readonly picture?: Picture | undefined;
  readonly height: number;
  readonly cursor?: Point | undefined;
};

type Ink = {
  readonly input: InkStdin;
  readonly root: DOMElement;
  /** Ink's `write`, which erases its frame, writes the text and draws the frame again. */
  readonly write: (text: string) => void;
  /** Writes to the terminal behind Ink's back. It is missing where the output is no terminal. */
  readonly send: ((sequence: string) => void) | undefined;
  readonly drawn: () => Drawn;
  readonly demand: KeyDemand;
  /** Resolves once React has run its effects. */
  readonly rendered: () => Promise<void>;
};

const [SAVE_CURSOR, RESTORE_CURSOR] = ['\x1b7', '\x1b8'];
/** From the second column, as tmux copies the screen to its scrollback if all of it is erased at once. */
const ERASE_BELOW = '\x1b[2K\x1b[C\x1b[J\r';

/** Holds the terminal through Ink, which reads its keys and draws on it. */
export class InkHolder implements TerminalHolder {
  readonly #ink: Ink;
  #undoLending: (() => void) | undefined;
  #isHolding = false;

  constructor(ink: Ink) {
    this.#ink = ink;
  }

  /** Asks for raw mode and bracketed paste while anything wants keys, until the returned function is called. */
  hold(): () => void {
    const { demand, rendered } = this.#ink;
    // Not at once, as the hooks of the next screen may be about to ask.
    const letGoIfUnwanted = (): void => void rendered().then(() => demand.exists.get() || this.#setHolding(false));
    const unsubscribe = demand.exists.subscribe(() =>
      demand.exists.get() ? this.#setHolding(true) : letGoIfUnwanted(),
    );
    this.#setHolding(true);
    letGoIfUnwanted();
    return () => {
      unsubscribe();
      this.#setHolding(false);
    };
  }

  lend(): void {
    // What follows takes for granted that we hold raw mode, before and after.
    this.#ink.demand.keep();
    this.#setBracketedPaste(false);
    const [showFrame, readKeys] = [this.#hideFrame(), stopInkReading(this.#ink.input)];
    this.#undoLending = (): void => {
      readKeys();
      this.#setBracketedPaste(true);
      showFrame();
    };
  }

  reclaim(): void {
    const undo = this.#undoLending;
    this.#undoLending = undefined;
    undo?.();
  }

  #setHolding(isHolding: boolean): void {
    if (isHolding === this.#isHolding) return;
    this.#isHolding = isHolding;
    this.#ink.input.setRawMode(isHolding);
    if (!this.#undoLending) this.#setBracketedPaste(isHolding);
  }

  #setBracketedPaste(isOn: boolean): void {
    const { input, send } = this.#ink;
    // Ink 7 can switch it for us, and then also does so in its `suspendTerminal`.
    if (input.setBracketedPasteMode) input.setBracketedPasteMode(isOn);
    else send?.(isOn ? modes.bracketedPaste.on : modes.bracketedPaste.off);
  }

  /** Erases the frame, and keeps Ink from drawing. It comes back below whatever the other program has printed. */
  #hideFrame(): () => void {
    const { root, write, send, drawn } = this.#ink;
    if (!send) return () => {};
    const { onRender } = root;
    root.onRender = (): void => {};
    const { height, cursor } = drawn();
    const rowsBelowCursor = height - (cursor?.y ?? height);
    write(SAVE_CURSOR);
    send(RESTORE_CURSOR + ERASE_BELOW + modes.cursor.on);
    return () => {
      // Ink believes that its frame is still there, so it gets as many empty lines to erase.
      send(`${modes.cursor.off}${'\n'.repeat(height)}${rowsBelowCursor > 0 ? `\x1b[${rowsBelowCursor}A` : ''}`);
      write('');
      root.onRender = onRender;
      onRender?.();
    };
  }
}
