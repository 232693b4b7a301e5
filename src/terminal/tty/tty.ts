import { constants } from 'node:os';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { systemClock } from '../../base/clock.js';
import { Observable } from '../../base/observable.js';
import { surviveHangUp } from '../../base/survive-hang-up.js';
import { sizeOfStream, Terminal } from '../terminal.js';
import { holdOutput } from './hold-output.js';
import { modes } from './modes.js';

/** How long to wait for the terminal's colours before the first frame, counted from the question. */
const FIRST_ANSWER_MS = 60;
/** How long a signal that came with SIGCONT may take to be heard, as any thread may receive it. */
const SIGNAL_GRACE_MS = 100;

const endingSignals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** The process's own terminal, taken over until `restore`. It loads no React, so it can ask its questions early. */
export class Tty {
  readonly terminal: Terminal;
  readonly screenReader: boolean;
  /** Turns true when a signal asks the process to end; `process.exitCode` then tells which. */
  readonly isSignalled = new Observable(false);
  /** Called when the screen's contents can't be trusted, after a suspension. */
  onResume: () => void = () => {};
  readonly #openedAt = systemClock.now();
  readonly #writeThrough = process.stdout.write.bind(process.stdout);
  #takeHeldOutput: (() => Buffer) | undefined;
  #state: 'released' | 'taken' | 'suspending' = 'released';
  #isEnding = false;
  #isGone = false;

  constructor(screenReader: boolean) {
    if (!process.stdin.isTTY || !process.stdout.isTTY) {
      throw new Error('A full-screen app needs a terminal, but its input or output is redirected.');
    }
    this.screenReader = screenReader;
    this.terminal = new Terminal({
      clock: systemClock,
      size: sizeOfStream(process.stdout),
      send: (text) => this.write(text),
    });
    this.terminal.wantsMouse.subscribe(() =>
      this.write(this.terminal.wantsMouse.get() ? modes.mouse.on : modes.mouse.off),
    );
    process.stdin.setEncoding('utf8').on('data', this.#onData).on('error', this.#onGone);
    process.stdout.on('resize', this.#onResize).on('error', this.#onGone);
    process.on('exit', this.#release).on('SIGTSTP', this.suspend).on('SIGCONT', this.#resume);
    for (const signal of endingSignals) process.on(signal, this.#onSignal);
    surviveHangUp();
    this.#take();
  }

  write(text: string): void {
    if (this.#state !== 'released' && !this.#isGone && text !== '') this.#writeThrough(text);
  }

  /** Resolves once the terminal has told its colours, or when a longer wait would show. */
  colorsKnown(): Promise<void> {
    return this.#answered(() => this.#openedAt + FIRST_ANSWER_MS - systemClock.now());
  }

  /** Gives the terminal back and stops the job, as Ctrl+Z does outside raw mode. */
  readonly suspend = (): void => {
    if (process.platform === 'win32' || this.#state !== 'taken' || this.#isEnding) return;
    this.#state = 'suspending';
    this.#stop().catch((error: unknown) => this.terminal.fail(error));
  };

  async restore(): Promise<void> {
    this.#isEnding = true;
    await this.#hush();
    this.#release();
    this.terminal.decoder.dispose();
    process.stdin.off('data', this.#onData).off('error', this.#onGone).pause();
    process.stdout.off('resize', this.#onResize).off('error', this.#onGone);
    process.off('exit', this.#release).off('SIGTSTP', this.suspend).off('SIGCONT', this.#resume);
    for (const signal of endingSignals) process.off(signal, this.#onSignal);
  }

  async #stop(): Promise<void> {
    await this.#hush();
    if (this.#isEnding) return;
    this.#release();
    process.stdin.pause();
    process.off('SIGTSTP', this.suspend).off('SIGCONT', this.#resume);
    // The whole process group, so that a wrapper such as npm stops too. The call returns once the job goes on.
    process.kill(0, 'SIGTSTP');
    // A shell's `kill` wakes a job only to end it. Taking the terminal from the background would stop it again.
    await new Promise<void>((resolve) => systemClock.after(SIGNAL_GRACE_MS, resolve));
    await nextTurn();
    if (this.#isEnding) return;
    this.#resume();
    process.on('SIGTSTP', this.suspend).on('SIGCONT', this.#resume);
  }

  /** Stops the terminal's reports and reads the answers still on their way, which the shell would get as typing. */
  #hush(): Promise<void> {
    this.terminal.followsColors = false;
    this.write(modes.mouse.off + (this.screenReader ? '' : modes.colorReports.off));
    return this.#answered(() => (this.#isGone ? 0 : this.terminal.answerDueIn));
  }

  #answered(patienceMs: () => number): Promise<void> {
    const { openQueries } = this.terminal;
    return new Promise((resolve) => {
      let cancel: (() => void) | undefined;
      const check = (mayGiveUp: boolean): void => {
        cancel?.();
        if (openQueries.get() === 0 || (mayGiveUp && patienceMs() <= 0)) {
          unsubscribe();
          resolve();
        } else {
          // Through `setImmediate`, so that an answer which is already waiting gets read first.
          cancel = systemClock.after(Math.max(0, patienceMs()), () => setImmediate(check, true));
        }
      };
      const unsubscribe = openQueries.subscribe(() => check(false));
      check(false);
    });
  }

  #take(): void {
    // First, as a job in the background is stopped here until it is brought forward.
    process.stdin.setRawMode(true).resume();
    this.#state = 'taken';
    this.write(modes.bracketedPaste.on + (this.terminal.wantsMouse.get() ? modes.mouse.on : ''));
    if (this.screenReader) return;
    this.#takeHeldOutput = holdOutput();
    this.write(modes.alternateScreen.on + modes.cursor.off + modes.autoWrap.off + modes.colorReports.on);
    this.terminal.followsColors = true;
    this.terminal.queryColors();
  }

  readonly #release = (): void => {
    const screen = `\x1b[0m${modes.colorReports.off}${modes.autoWrap.on}${modes.cursor.on}${modes.alternateScreen.off}`;
    this.write(modes.mouse.off + modes.bracketedPaste.off + (this.screenReader ? '' : screen));
    const held = this.#takeHeldOutput?.();
    if (this.#state !== 'released' && !this.#isGone) {
      process.stdin.setRawMode(false);
      if (held?.length) this.#writeThrough(held);
    }
    this.#takeHeldOutput = undefined;
    this.#state = 'released';
  };

  /** Also runs after a SIGSTOP, which gave us no chance to release the terminal and let the shell change it. */
  readonly #resume = (): void => {
    if (this.#isEnding) return;
    this.#release();
    this.#take();
    // A stopped job is not told of a resize, and Node reads the size again only on this signal.
    process.kill(process.pid, 'SIGWINCH');
    this.onResume();
  };

  readonly #onSignal = (signal: (typeof endingSignals)[number]): void => {
    process.exitCode = 128 + constants.signals[signal];
    // Node 24 resets the terminal after `exit`, which would stop a job that is in the background once more.
    if (this.#state === 'released') process.once('exit', () => process.kill(process.pid, signal));
    this.#isEnding = true;
    this.isSignalled.set(true);
  };

  readonly #onData = (chunk: string): void => this.terminal.decoder.write(chunk);
  readonly #onResize = (): void => this.terminal.size.set(sizeOfStream(process.stdout));
  readonly #onGone = (): void => {
    this.#isGone = true;
  };
}
