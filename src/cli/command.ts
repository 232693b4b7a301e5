import type { Context, Job, QrContent } from '../operations/facade.js';
import type { GlobalOptions, OptionDefinition, SharedOption } from './global-options.js';

export type ArgumentDefinition = {
  /** `<name>`, or `[name]` if it may be left out. One named `file` completes as a file name. */
  readonly name: string;
  readonly description: string;
  readonly choices?: readonly string[];
};

/** What an owner wants to do. The help lists the commands under these. */
export type Group = 'start' | 'connect' | 'receive' | 'spend' | 'prove' | 'keep' | 'satscard' | 'tools' | 'core';

type Described = {
  /** Every word that follows `tapstack`, such as `wallet add`. */
  readonly name: string;
  /** An action has none, since its family's help lists it. */
  readonly group?: Group;
  readonly summary: string;
  /** More for its own help. */
  readonly details?: string;
  /** Whole command lines. */
  readonly examples: readonly string[];
};

/** Everything about a command but its code, so that help and completions load none of it. */
export type CommandDefinition = Described & {
  readonly arguments?: readonly ArgumentDefinition[];
  readonly options?: readonly OptionDefinition[];
  /** The global options that its code reads, for help and completions. A test compares this with the code. */
  readonly shared: readonly SharedOption[];
  readonly load: () => Promise<(invocation: Invocation) => Promise<Outcome>>;
};

/** Commands that start with the same word, as the actions of `wallet` do. */
export type CommandFamily = Described & { readonly members: readonly Entry[] };

export type Entry = CommandDefinition | CommandFamily;

/** The word that picks an entry from its family. */
export function wordOf({ name }: Entry): string {
  return name.slice(name.lastIndexOf(' ') + 1);
}

export function commandsIn(entry: Entry): readonly CommandDefinition[] {
  return 'members' in entry ? entry.members.flatMap(commandsIn) : [entry];
}

/** A command, with the arguments and the options of its own that it was given. */
export type Choice = {
  readonly definition: CommandDefinition;
  readonly args: readonly string[];
  readonly options: Readonly<Record<string, unknown>>;
};

/** One run of a command. */
export type Invocation = {
  /** Every command, for one that describes the others. */
  readonly program: CommandFamily;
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

/** An outcome with something that `--qr` can show. */
export type QrOutcome = Outcome & { readonly qr: QrContent };
