import { systemClock } from '../../base/clock.js';
import { Terminal, type WindowSize } from '../terminal.js';
import { modes } from './modes.js';

/** How long to wait for the terminal's colours before the first frame, counted from the question. */
const FIRST_ANSWER_MS = 60;
/** How long to wait for an answer on the way out, which the shell would otherwise get as typing. */
const LAST_ANSWER_MS = 300;

/** The process's own terminal, taken over until `restore`. It loads no React, so it can ask its questions early. */
export class Tty {
  readonly terminal: Terminal;
  readonly screenReader: boolean;
  /** Called when the screen's contents can't be trusted, after a suspension. */
  onResume: () => void = () => {};
  readonly #openedAt = systemClock.now();
  #isTaken = false;
  #isGone = false;

  constructor(screenReader: boolean) {
    if (!process.stdin.isTTY || !process.stdout.isTTY) {
      throw new Error('A full-screen app needs a terminal, but its input or output is redirected.');
    }
    this.screenReader = screenReader;
    this.terminal = new Terminal({ clock: systemClock, size: windowSize(), send: (text) => this.write(text) });
    this.terminal.wantsMouse.subscribe(() =>
      this.write(this.terminal.wantsMouse.get() ? modes.mouse.on : modes.mouse.off),
    );
    process.stdin.setEncoding('utf8').on('data', this.#onData).on('error', this.#onGone);
    process.stdout.on('resize', this.#onResize).on('error', this.#onGone);
    process.on('exit', this.#release).on('SIGTSTP', this.suspend).on('SIGCONT', this.#resume);
    this.#take();
    if (!screenReader) this.terminal.queryColors();
  }

  write(text: string): void {
    if (this.#isTaken && !this.#isGone && text !== '') process.stdout.write(text);
  }

  /** Resolves once the terminal has told its colours, or when a longer wait would show. */
  colorsKnown(): Promise<void> {
    return this.#answered(this.#openedAt + FIRST_ANSWER_MS - systemClock.now());
  }

  /** Gives the terminal back and stops the job, as Ctrl+Z does outside raw mode. */
  readonly suspend = (): void => {
    if (process.platform === 'win32') return;
    this.#release();
    process.off('SIGTSTP', this.suspend);
    // The whole process group, so that a wrapper such as npm stops too. The call returns once the job goes on.
    process.kill(0, 'SIGTSTP');
    process.on('SIGTSTP', this.suspend);
    this.#resume();
  };

  async restore(): Promise<void> {
    if (!this.#isGone)
      await this.#answered(this.#openedAt + 10 * LAST_ANSWER_MS > systemClock.now() ? LAST_ANSWER_MS : 0);
    this.#release();
    this.terminal.decoder.dispose();
    process.stdin.off('data', this.#onData).pause();
    process.stdout.off('resize', this.#onResize);
    process.off('exit', this.#release).off('SIGTSTP', this.suspend).off('SIGCONT', this.#resume);
  }

  #answered(withinMs: number): Promise<void> {
    const { openQueries } = this.terminal;
    if (openQueries.get() === 0) return Promise.resolve();
    return new Promise((resolve) => {
      const done = (): void => {
        cancel();
        unsubscribe();
        resolve();
      };
      // Through `setImmediate`, so that an answer which is already waiting gets read first.
      const cancel = systemClock.after(Math.max(0, withinMs), () => setImmediate(done));
      const unsubscribe = openQueries.subscribe(done);
    });
  }

  #take(): void {
    this.#isTaken = true;
    process.stdin.setRawMode(true);
    const screen = modes.alternateScreen.on + modes.cursor.off + modes.autoWrap.off + modes.colorReports.on;
    this.write(
      modes.bracketedPaste.on +
        (this.screenReader ? '' : screen) +
        (this.terminal.wantsMouse.get() ? modes.mouse.on : ''),
    );
  }

  readonly #release = (): void => {
    const screen = `\x1b[0m${modes.colorReports.off}${modes.autoWrap.on}${modes.cursor.on}${modes.alternateScreen.off}`;
    this.write(modes.mouse.off + modes.bracketedPaste.off + (this.screenReader ? '' : screen));
    if (this.#isTaken && !this.#isGone) process.stdin.setRawMode(false);
    this.#isTaken = false;
  };

  readonly #resume = (): void => {
    if (this.#isTaken) return;
    this.#take();
    this.#onResize();
    this.onResume();
  };

  readonly #onData = (chunk: string): void => this.terminal.decoder.write(chunk);
  readonly #onResize = (): void => this.terminal.size.set(windowSize());
  readonly #onGone = (): void => {
    this.#isGone = true;
  };
}

function windowSize(): WindowSize {
  return { columns: process.stdout.columns || 80, rows: process.stdout.rows || 24 };
}
