import { type IPty, spawn } from '@lydell/node-pty';
import xterm from '@xterm/headless';
import { onTestFinished } from 'vitest';

export type PtyOptions = {
  readonly columns?: number;
  readonly rows?: number;
  readonly cwd?: string;
  /** Added to a bare environment, so that neither `CI` nor the colour settings of this run leak in. */
  readonly env?: Readonly<Record<string, string>>;
  /** Its answer to OSC 11, as `#rrggbb`. Without one it ignores the question, as some terminals do. */
  readonly background?: string;
  /** Its answers to OSC 4, by colour number. */
  readonly palette?: Readonly<Record<number, string>>;
  /** Keeps every answer back until `takeAnswers`, to play a slow terminal or a mute one. */
  readonly holdAnswers?: boolean;
};

export type Exit = { readonly exitCode: number; readonly signal?: number };

/** The private modes of a terminal that no program has changed: automatic wrapping and a visible cursor. */
export const RESTORED_MODES = [7, 25];
const GIVE_UP_MS = 45_000;

const asReply = (hex: string): string => `rgb:${hex.slice(1).replace(/../g, '$&$&/').slice(0, -1)}`;

/** A program in a pseudo-terminal, seen through xterm.js. It is killed when the test ends. */
export class Pty {
  readonly screen: xterm.Terminal;
  /** Everything that the program has written. */
  output = '';
  /** Set once the program has ended and all its output is on the screen. */
  exit: Exit | undefined;
  background: string | undefined;
  holdAnswers: boolean;
  readonly #process: IPty;
  readonly #modes = new Set(RESTORED_MODES);
  readonly #waiting = new Set<() => void>();
  #held = '';

  constructor(command: string, args: readonly string[], options: PtyOptions = {}) {
    const { columns: cols = 80, rows = 24, cwd, env, palette = {} } = options;
    this.background = options.background;
    this.holdAnswers = options.holdAnswers ?? false;
    this.screen = new xterm.Terminal({ cols, rows, allowProposedApi: true });
    this.#process = spawn(command, [...args], {
      cols,
      rows,
      cwd,
      name: env?.TERM ?? 'xterm-256color',
      env: { PATH: process.env.PATH ?? '', LANG: 'C.UTF-8', COLORTERM: 'truecolor', ...env },
    });
    this.#listen(palette);
    onTestFinished(() => this.kill('SIGKILL'));
  }

  get pid(): number {
    return this.#process.pid;
  }

  get bytesWritten(): number {
    return Buffer.byteLength(this.output);
  }

  /** The private modes that are on, in order: 1049 is the alternate screen, 1002 the mouse, 2004 bracketed paste. */
  get modes(): number[] {
    return [...this.#modes].sort((a, b) => a - b);
  }

  /** The visible rows, without trailing spaces or trailing empty rows. */
  text(): string {
    const buffer = this.screen.buffer.active;
    const row = (y: number): string => buffer.getLine(buffer.baseY + y)?.translateToString(true) ?? '';
    return Array.from({ length: this.screen.rows }, (_row, y) => row(y).trimEnd())
      .join('\n')
      .trimEnd();
  }

  /** Types bytes, as one chunk. */
  write(bytes: string): void {
    this.#process.write(bytes);
  }

  resize(columns: number, rows: number): void {
    this.screen.resize(columns, rows);
    this.#process.resize(columns, rows);
  }

  /** The answers held so far, for the test to `write` when and how it likes. */
  takeAnswers(): string {
    const held = this.#held;
    this.#held = '';
    return held;
  }

  kill(signal: NodeJS.Signals = 'SIGTERM'): void {
    if (!this.exit) this.#process.kill(signal);
  }

  /** Closes the terminal under the program, as closing its window does. */
  hangUp(): void {
    (this.#process as IPty & { destroy(): void }).destroy();
  }

  /** Resolves once the screen shows some text or a condition holds, between frames. It rejects if the program ends first. */
  waitFor(wanted: string | RegExp | (() => boolean)): Promise<void> {
    const holds = (): boolean => {
      if (typeof wanted === 'function') return wanted();
      return typeof wanted === 'string' ? this.text().includes(wanted) : wanted.test(this.text());
    };
    return new Promise((resolve, reject) => {
      const end = (problem?: string): void => {
        clearTimeout(timer);
        this.#waiting.delete(check);
        if (problem) reject(new Error(`${problem} waiting for ${wanted}. The screen shows:\n${this.text()}`));
        else resolve();
      };
      const check = (): void => {
        // A program that is killed may leave its last frame open.
        if ((this.exit || !this.#modes.has(2026)) && holds()) end();
        else if (this.exit) end(`The program ended with ${JSON.stringify(this.exit)} while`);
      };
      const timer = setTimeout(() => end('Gave up'), GIVE_UP_MS);
      this.#waiting.add(check);
      check();
    });
  }

  /** Resolves once the program has ended. */
  async exited(): Promise<Exit> {
    await this.waitFor(() => this.exit !== undefined);
    return this.exit as Exit;
  }

  #listen(palette: Readonly<Record<number, string>>): void {
    const { parser } = this.screen;
    const notify = (): void => {
      for (const check of [...this.#waiting]) check();
    };
    const answer = (text: string): void => {
      if (this.holdAnswers) this.#held += text;
      else if (!this.exit) this.write(text);
    };
    this.screen.onData(answer);
    parser.registerOscHandler(11, (question) => {
      if (question === '?' && this.background) answer(`\x1b]11;${asReply(this.background)}\x1b\\`);
      return true;
    });
    parser.registerOscHandler(4, (question) => {
      const index = Number.parseInt(question, 10);
      if (palette[index]) answer(`\x1b]4;${index};${asReply(palette[index])}\x1b\\`);
      return true;
    });
    for (const final of ['h', 'l']) {
      parser.registerCsiHandler({ prefix: '?', final }, (codes) => {
        for (const code of codes.flat()) this.#modes[final === 'h' ? 'add' : 'delete'](code);
        return false;
      });
    }
    this.#process.onData((text) =>
      this.screen.write(text, () => {
        this.output += text;
        notify();
      }),
    );
    this.#process.onExit((exit) =>
      this.screen.write('', () => {
        this.exit = exit;
        notify();
      }),
    );
  }
}

/** Runs a Node program in a pseudo-terminal. */
export function nodeInPty(args: readonly string[], options?: PtyOptions): Pty {
  return new Pty(process.execPath, args, options);
}

/** An interactive shell with job control and the prompt `sh>`, in which `$NODE` is this Node. */
export async function shellInPty(options: PtyOptions = {}): Promise<Pty> {
  const shell = new Pty('sh', ['-i'], { ...options, env: { PS1: 'sh> ', NODE: process.execPath, ...options.env } });
  await shell.waitFor('sh>');
  return shell;
}
