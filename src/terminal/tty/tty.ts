import { constants } from 'node:os';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { ReadStream, WriteStream } from 'node:tty';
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

const endingSignals = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

type TtyOptions = {
  readonly stdin: NodeJS.ReadStream;
  readonly stdout: NodeJS.WriteStream;
  readonly screenReader: boolean;
  /** A dumb terminal understands no control sequence. */
  readonly isDumb: boolean;
  readonly escapeDelayMs: number;
};

/** A terminal, taken over until `restore`. It loads no React, so it can ask its questions early. */
export class Tty {
  readonly terminal: Terminal;
  readonly stdin: NodeJS.ReadStream;
  readonly stdout: NodeJS.WriteStream;
  /** Whether screens are printed as plain lines, and never redrawn. */
  readonly printsLines: boolean;
  /** Turns true when a signal asks the process to end; `process.exitCode` then tells which. */
  readonly isSignalled = new Observable(false);
  /** Called when the screen's contents can't be trusted, after another program has had the terminal. */
  onResume: () => void = () => {};
  readonly #isDumb: boolean;
  /** False for streams that only act as a terminal, such as an SSH client's, whose Ctrl+Z must not stop this process. */
  readonly #hasJobControl: boolean;
  readonly #openedAt = systemClock.now();
  readonly #writeThrough: (text: string | Buffer) => unknown;
  #takeHeldOutput: (() => Buffer) | undefined;
  #state: 'released' | 'taken' | 'suspending' = 'released';
  #isEnding = false;
  #isGone = false;

  constructor({ stdin, stdout, screenReader, isDumb, escapeDelayMs }: TtyOptions) {
    if (!stdin.isTTY || !stdout.isTTY) {
      throw new Error('A full-screen app needs a terminal, but its input or output is redirected.');
    }
    this.stdin = stdin;
    this.stdout = stdout;
    this.printsLines = screenReader || isDumb;
    this.#isDumb = isDumb;
    this.#hasJobControl = stdin instanceof ReadStream && process.platform !== 'win32';
    this.#writeThrough = stdout.write.bind(stdout);
    this.terminal = new Terminal({ clock: systemClock, size: sizeOfStream(stdout), send: (text) => this.#send(text) });
    this.terminal.decoder.escapeDelayMs = escapeDelayMs;
    this.terminal.handOver.holder = { hush: () => this.#hush(), lend: () => this.#lend(), reclaim: this.#reclaim };
    this.terminal.wantsMouse.subscribe(() =>
      this.#send(this.terminal.wantsMouse.get() ? modes.mouse.on : modes.mouse.off),
    );
    stdin.setEncoding('utf8');
    stdin.on('error', this.#onGone).on('error', this.#onInputEnd).on('end', this.#onInputEnd);
    stdout.on('resize', this.#onResize).on('error', this.#onGone);
    process.on('exit', this.#release);
    this.#followJobControl('on');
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
    if (!this.#hasJobControl || this.#state !== 'taken' || this.#isEnding) return;
    this.#state = 'suspending';
    this.#stop().catch((error: unknown) => this.terminal.fail(error));
  };

  async restore(): Promise<void> {
    this.#isEnding = true;
    await this.#hush();
    this.#lend();
    this.terminal.handOver.holder = undefined;
    this.terminal.decoder.dispose();
    this.stdin.off('error', this.#onGone).off('error', this.#onInputEnd).off('end', this.#onInputEnd);
    this.stdout.off('resize', this.#onResize).off('error', this.#onGone);
    process.off('exit', this.#release);
    for (const signal of endingSignals) process.off(signal, this.#onSignal);
  }

  #send(sequence: string): void {
    if (!this.#isDumb) this.write(sequence);
  }

  #followJobControl(method: 'on' | 'off'): void {
    if (this.#hasJobControl) process[method]('SIGTSTP', this.suspend)[method]('SIGCONT', this.#resume);
  }

  /** Leaves the terminal, its input and its Ctrl+Z to the shell or to another program. */
  #lend(): void {
    if (this.#state !== 'released') this.stdin.pause();
    this.#release();
    this.#followJobControl('off');
  }

  readonly #reclaim = (): void => {
    if (this.#isEnding) return;
    this.#resume();
    this.#followJobControl('on');
  };

  async #stop(): Promise<void> {
    await this.#hush();
    if (this.#isEnding) return;
    this.#lend();
    // The whole process group, so that a wrapper such as npm stops too. The call returns once the job goes on.
    process.kill(0, 'SIGTSTP');
    // A shell's `kill` wakes a job only to end it. Taking the terminal from the background would stop it again.
    await new Promise<void>((resolve) => systemClock.after(SIGNAL_GRACE_MS, resolve));
    await nextTurn();
    if (!this.terminal.handOver.isWanted) this.#reclaim();
  }

  /** Stops the terminal's reports and reads the answers still on their way, which the shell would get as typing. */
  #hush(): Promise<void> {
    this.terminal.followsColors = false;
    this.#send(modes.mouse.off + (this.printsLines ? '' : modes.colorReports.off));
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
    this.stdin.setRawMode(true);
    this.stdin.on('data', this.#onData).resume();
    this.#state = 'taken';
    this.#send(modes.bracketedPaste.on + (this.terminal.wantsMouse.get() ? modes.mouse.on : ''));
    if (this.printsLines) return;
    // On a real terminal, the process's own streams most likely lead to the same screen.
    const others = this.stdout instanceof WriteStream ? [process.stdout, process.stderr] : [];
    this.#takeHeldOutput = holdOutput([...new Set([this.stdout, ...others])].filter((stream) => stream.isTTY));
    // Each screen has its own keyboard mode, so that is switched inside the alternate one.
    const { alternateScreen, cursor, autoWrap, colorReports, kittyKeyboard } = modes;
    this.#send(alternateScreen.on + cursor.off + autoWrap.off + colorReports.on + kittyKeyboard.on);
    this.terminal.followsColors = true;
    this.terminal.queryColors();
  }

  readonly #release = (): void => {
    const { alternateScreen, cursor, autoWrap, colorReports, kittyKeyboard } = modes;
    const screen = `\x1b[0m${kittyKeyboard.off}${colorReports.off}${autoWrap.on}${cursor.on}${alternateScreen.off}`;
    this.#send(modes.mouse.off + modes.bracketedPaste.off + (this.printsLines ? '' : screen));
    this.stdin.off('data', this.#onData);
    this.terminal.openQueries.set(0);
    const held = this.#takeHeldOutput?.();
    if (this.#state !== 'released' && !this.#isGone) {
      this.stdin.setRawMode(false);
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
    if (this.#hasJobControl) process.kill(process.pid, 'SIGWINCH');
    this.onResume();
  };

  readonly #onSignal = (signal: (typeof endingSignals)[number]): void => {
    // Ctrl+C or Ctrl+\ in a pager or a prompt signals the whole job, but is meant for that program alone.
    if ((signal === 'SIGINT' || signal === 'SIGQUIT') && this.terminal.handOver.hasTask) return;
    process.exitCode = 128 + constants.signals[signal];
    // Node 24 resets the terminal after `exit`, which would stop a job that is in the background once more.
    if (this.#state === 'released') process.once('exit', () => process.kill(process.pid, signal));
    this.#isEnding = true;
    this.isSignalled.set(true);
  };

  /** A window that closes ends the input first. With nothing left to wait for, Node may exit before SIGHUP is heard. */
  readonly #onInputEnd = (): void => {
    if (this.#hasJobControl && this.#state === 'taken') process.exitCode ??= 128 + constants.signals.SIGHUP;
  };

  readonly #onData = (chunk: string): void => this.terminal.decoder.write(chunk);
  readonly #onResize = (): void => this.terminal.size.set(sizeOfStream(this.stdout));
  readonly #onGone = (): void => {
    this.#isGone = true;
  };
}
