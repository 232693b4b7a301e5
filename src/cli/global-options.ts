import { AdvisedError } from '../base/advice.js';
import type { TapstackError } from '../base/errors.js';
import { type ConnectionOptions, chains, parseChain } from '../operations/facade.js';

export type OptionDefinition = {
  /** As commander reads them: `-o, --output <file>`. A value named `file`, `key` or `socket` completes as a file name. */
  readonly flags: string;
  readonly description: string;
  /** For help and completions. The command checks the value, so that it can take other spellings. */
  readonly choices?: readonly string[];
  readonly required?: boolean;
};

/** Each way to write an option, such as `-o` and `--output`. */
export function flagsOf({ flags }: OptionDefinition): string[] {
  return flags.split(/[ ,]+/).filter((word) => word.startsWith('-'));
}

/** Whether the next word is always the option's value. */
export function needsValue({ flags }: OptionDefinition): boolean {
  return flags.includes('<');
}

/** The global options that act on some commands only. A command's help shows those that it names. */
export const sharedOptions = [
  '--yes',
  '--allow-high-fee',
  '--fingerprint',
  '--stdin',
  '--pin-file',
  '--pin-command',
  '--new-pin-file',
  '--card',
  '--reader',
  '--wait',
  '--chain',
  '--allow-unsafe-card',
  '--demo',
] as const;

export type SharedOption = (typeof sharedOptions)[number];

/** For a command that looks for a card. */
export const withCard = ['--card', '--reader', '--wait', '--demo'] as const;
/** For a command that may ask for the card's PIN too. */
export const withPin = [...withCard, '--pin-file', '--pin-command'] as const;

const themes = ['system', 'light', 'dark'] as const;
const maxWaitSeconds = 86_400;

/** The options that every command accepts, whether or not they act on it. */
export const globalOptions: readonly OptionDefinition[] = [
  { flags: '--json', description: 'print one line of JSON, for failures too' },
  { flags: '--reader <text>', description: 'only readers whose name holds this text' },
  { flags: '--card <text>', description: 'only the card whose printed ident holds this text' },
  { flags: '--wait <seconds>', description: 'wait for a card (default: 60 on a terminal, or 0)' },
  { flags: '--demo', description: 'use the simulated card, whose first PIN is 123456' },
  { flags: '--emulator <socket>', description: 'use the card behind this Unix socket or named pipe' },
  { flags: '--root-cert-pubkey <hex>', description: "trust this root in place of Coinkite's" },
  { flags: '--chain <name>', description: 'the network', choices: chains },
  { flags: '--allow-unsafe-card', description: 'show addresses and keys of a card that failed checks' },
  { flags: '--pin-file <file>', description: 'read the PIN from this file' },
  { flags: '--pin-command <command>', description: "read the PIN from this shell command's output" },
  { flags: '--new-pin-file <file>', description: 'read the new PIN from this file' },
  // Bitcoin Core's -signer can put options only before the command, so these four belong to no one command.
  { flags: '--yes', description: 'go ahead without asking first' },
  { flags: '--allow-high-fee', description: 'sign even if the fee is high' },
  { flags: '--fingerprint <hex>', description: "the card's master fingerprint" },
  { flags: '--stdin', description: 'read "signtx BASE64" from standard input' },
  { flags: '--trace', description: 'print each card command on stderr, without secrets' },
  { flags: '--quiet', description: 'print no progress' },
  { flags: '--theme <name>', description: "the app's colours", choices: themes },
  { flags: '--open <route>', description: 'open the app at this screen, such as tools/doctor' },
  { flags: '--fresh', description: 'start at the first screen, not where you left off' },
];

/** The definitions of these global options, in the order given. */
export function globalOptionsNamed(flags: readonly string[]): OptionDefinition[] {
  return flags.flatMap((flag) => globalOptions.filter((option) => flagsOf(option).includes(flag)));
}

export type GlobalOptions = {
  readonly connection: ConnectionOptions;
  readonly json: boolean;
  readonly trace: boolean;
  readonly quiet: boolean;
  readonly pinFile: string | undefined;
  readonly pinCommand: string | undefined;
  readonly newPinFile: string | undefined;
  readonly theme: (typeof themes)[number] | undefined;
  readonly open: string | undefined;
  readonly fresh: boolean;
  readonly yes: boolean;
  readonly allowHighFee: boolean;
  readonly fingerprint: string | undefined;
  readonly stdin: boolean;
};

/** Checks what commander collected. */
export function parseGlobalOptions(values: Readonly<Record<string, unknown>>): GlobalOptions {
  const given = (flag: string): unknown => values[flag.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase())];
  const text = (flag: string): string | undefined => {
    const value = given(flag);
    // An empty value is usually a shell variable that was not set, and must not come to mean "any".
    if (typeof value === 'string' && value.trim() === '') throw usage(`--${flag} needs a value.`);
    return typeof value === 'string' ? value : undefined;
  };
  const conflicts = [
    ['demo', 'emulator'],
    ['demo', 'reader'],
    ['demo', 'root-cert-pubkey'],
    ['emulator', 'reader'],
    ['pin-file', 'pin-command'],
  ] as const;
  for (const [one, other] of conflicts) {
    if (given(one) && given(other)) throw usage(`--${one} and --${other} cannot be used together.`);
  }

  const [wait, chainName, theme] = [text('wait'), text('chain'), text('theme')];
  if (wait !== undefined && !(/^\d+(\.\d+)?$/.test(wait) && Number(wait) <= maxWaitSeconds)) {
    throw usage(`--wait takes a number of seconds from 0 to ${maxWaitSeconds}, not "${wait}".`);
  }
  const rootCertPubkey = text('root-cert-pubkey')?.trim();
  if (rootCertPubkey !== undefined && !/^0[23][0-9a-f]{64}$/i.test(rootCertPubkey)) {
    throw usage('--root-cert-pubkey takes 66 hex digits that start with 02 or 03.');
  }
  const knownTheme = themes.find((name) => name === theme?.toLowerCase());
  if (theme !== undefined && !knownTheme) throw usage(`--theme takes one of ${themes.join(', ')}, not "${theme}".`);

  return {
    connection: {
      reader: text('reader'),
      card: text('card'),
      waitSeconds: wait === undefined ? undefined : Number(wait),
      demo: values.demo === true,
      emulator: text('emulator'),
      rootCertPubkey,
      chain: chainName === undefined ? undefined : parseChain(chainName),
      allowUnsafeCard: values.allowUnsafeCard === true,
    },
    json: values.json === true,
    trace: values.trace === true,
    quiet: values.quiet === true,
    pinFile: text('pin-file'),
    pinCommand: text('pin-command'),
    newPinFile: text('new-pin-file'),
    theme: knownTheme,
    open: text('open'),
    fresh: values.fresh === true,
    yes: values.yes === true,
    allowHighFee: values.allowHighFee === true,
    fingerprint: text('fingerprint'),
    stdin: values.stdin === true,
  };
}

function usage(message: string): TapstackError {
  return new AdvisedError('usage', message, { code: 'read-help', command: 'options' });
}
