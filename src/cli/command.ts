import type { Context, Job } from '../operations/facade.js';
import type { GlobalOptions, OptionDefinition } from './global-options.js';

export type ArgumentDefinition = {
  /** `<name>`, or `[name]` if it may be left out. One named `file` completes as a file name. */
  readonly name: string;
  readonly description: string;
  readonly choices?: readonly string[];
};

/** Everything about a command but its code, so that help and completions load none of it. */
export type CommandDefinition = {
  readonly name: string;
  readonly summary: string;
  /** More for the command's own help. */
  readonly details?: string;
  readonly arguments?: readonly ArgumentDefinition[];
  readonly options?: readonly OptionDefinition[];
  /** Whole command lines. */
  readonly examples: readonly string[];
  readonly load: () => Promise<{ run(invocation: Invocation): Promise<Outcome> }>;
};

/** One run of a command. */
export type Invocation = {
  readonly globals: GlobalOptions;
  readonly args: readonly string[];
  /** The value of one of the command's own options, by its camel-case name. */
  text(name: string): string | undefined;
  flag(name: string): boolean;
  /** Every value of an option that takes several, such as `--key <key...>`. */
  list(name: string): readonly string[];
  /** A whole number from 0 to `max`; anything else is a usage error. */
  integer(name: string, max: number): number | undefined;
  /** Progress on stderr, and a signal that aborts on SIGINT, SIGTERM and SIGHUP. Spread it into an operation's request. */
  readonly job: Required<Pick<Job, 'signal' | 'messages'>>;
  /** What operations need, made from the global options. */
  context(): Promise<Context>;
  /** Prints a line on stderr at once, unless `--quiet` is given. */
  note(line: string): void;
  /** Prints a warning on stderr at once. */
  warn(message: string): void;
  /** Takes the progress line away, before a question or other text for the terminal. */
  clearProgress(): void;
  /** Prints an outcome now, for a command that goes on running. */
  print(outcome: Outcome): void;
};

/** What a command has to say. An empty one prints nothing. */
export type Outcome = {
  /** Printed on one line under `--json`, or when there is no other form. */
  readonly json?: object;
  /** For people. Control characters are made harmless. */
  readonly text?: string;
  /** Written as it is, in place of `text`: a file's bytes, or text with styles of our own. */
  readonly raw?: Uint8Array | string;
  /** Printed on stderr in both modes. */
  readonly warnings?: readonly string[];
  readonly exitCode?: number;
};
