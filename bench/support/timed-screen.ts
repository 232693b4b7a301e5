import type { ReactNode } from 'react';
import type { ManualClock } from '../../src/base/manual-clock.js';
import { rowText } from '../../src/terminal/cells/encode-cells.js';
import { Grid } from '../../src/terminal/cells/grid.js';
import { keyNamed } from '../../src/terminal/input/key-names.js';
import { mount } from '../../src/terminal/mount.js';
import { Terminal, type WindowSize } from '../../src/terminal/terminal.js';
import { afterEachRender, Presenter } from '../../src/terminal/tty/present.js';

/** What one key or one tick of the clock cost. */
export type Cost = { readonly ms: number; readonly bytes: number };

/** A tree drawn as `renderFullScreen` draws it, but into memory and on a clock that skips the waits. */
export class TimedScreen {
  readonly #terminal: Terminal;
  readonly #clock: ManualClock;
  #bytes = 0;
  #drawnAt = 0;

  constructor(tree: ReactNode, size: WindowSize, clock: ManualClock) {
    const send = (text: string): void => {
      this.#bytes += Buffer.byteLength(text);
    };
    this.#clock = clock;
    this.#terminal = new Terminal({ clock, size, send });
    mount(tree, this.#terminal);
    const presenter = new Presenter(this.#terminal, 'truecolor');
    afterEachRender(this.#terminal, () => {
      presenter.draw();
      this.#drawnAt = performance.now();
    });
  }

  get grid(): Grid {
    return this.#terminal.picture()?.grid ?? new Grid(0, 0);
  }

  get isAnimating(): boolean {
    return this.#terminal.frames.isRunning;
  }

  /** Throws unless the screen shows some text, so that a changed app cannot leave us timing the wrong thing. */
  expect(text: string): void {
    const { grid } = this;
    const shown = Array.from({ length: grid.height }, (_row, y) => rowText(grid, y)).join('\n');
    if (!shown.includes(text)) throw new Error(`"${text}" is not on the screen:\n${shown}`);
  }

  /** From a key's bytes to its frame, without the decoder's wait to see whether Esc starts a sequence. */
  press(key: string): Promise<Cost> {
    const { decoder } = this.#terminal;
    const { sequence } = keyNamed(key);
    return this.measure(() => {
      decoder.write(sequence);
      decoder.flush();
    });
  }

  /** Moves the clock on by one frame, or by the time given. */
  tick(ms = this.#terminal.frames.frameMs): Promise<Cost> {
    return this.measure(() => this.#clock.advance(ms));
  }

  /** The time until the last frame that an action leads to is written; zero if it leads to none. */
  async measure(action: () => void = () => {}): Promise<Cost> {
    this.#bytes = 0;
    const start = performance.now();
    action();
    await this.#terminal.idle();
    await this.#terminal.rendered();
    const failure = this.#terminal.failure.get();
    if (failure) throw failure;
    return { ms: Math.max(0, this.#drawnAt - start), bytes: this.#bytes };
  }
}
