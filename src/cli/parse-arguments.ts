// Reads a command line in three steps: the global options wherever they stand, the command's words, and its options.
import { Command, CommanderError, Option, type ParseOptionsResult } from 'commander';
import { misplacedPrivateKey } from '../base/errors.js';
import { hasPrivateKeyAsWord } from '../base/private-keys.js';
import { type Choice, type CommandDefinition, commandsIn, type Entry, wordOf } from './command.js';
import { program } from './commands.js';
import { flagsOf, globalOptions, needsValue, type OptionDefinition } from './global-options.js';
import { withQrLast } from './qr-option.js';
import { checkChoice, missingAction, unknownCommand, unknownOption, usageError } from './usage-errors.js';

type Values = Readonly<Record<string, unknown>>;

/** What a command line asks for. Without a choice, it asks for the app. */
export type Request =
  | { readonly kind: 'version' }
  | { readonly kind: 'help'; readonly subject: readonly string[] }
  | { readonly kind: 'run'; readonly globals: Values; readonly choice?: Choice };

const version: OptionDefinition = { flags: '-V, --version', description: 'print the version' };
const isOption = (word: string): boolean => word.length > 1 && word.startsWith('-');
const asksForHelp = (word: string): boolean => word === '-h' || word === '--help';

/** Throws a usage error unless the line is complete. The values of the options are checked by those who use them. */
export function parseArguments(argv: readonly string[]): Request {
  const request = read(argv);
  if (request.kind !== 'run' || !request.choice) return request;
  const listed = withListsSpread(argv, request.choice);
  const final = listed === argv ? request : read(listed);
  if (final.kind === 'run' && final.choice) checkChoice(final.choice);
  return final;
}

function read(argv: readonly string[]): Request {
  const { values: globals, ...rest } = takeOptions([...globalOptions, version], argv, program);
  if (globals.version) return { kind: 'version' };
  if (rest.operands[0] === 'help') return { kind: 'help', subject: rest.operands.slice(1) };

  const { entry, operands, unknown, stray } = findEntry(program, rest);
  const help = { kind: 'help', subject: entry.name.split(' ').filter(Boolean) } as const;
  if ('members' in entry) {
    if (unknown.some(asksForHelp)) return help;
    if (stray !== undefined) throw isOption(stray) ? unknownOption(entry, stray) : unknownCommand(entry, stray);
    if (entry !== program || unknown.length > 0) throw missingAction(entry);
    return { kind: 'run', globals };
  }
  const own = takeOptions(entry.options ?? [], withQrLast(unknown), entry);
  if (own.unknown.some(asksForHelp)) return help;
  if (own.unknown[0] !== undefined) throw unknownOption(entry, own.unknown[0]);
  const args = [...operands, ...own.operands];
  for (const [index, text] of args.entries()) refuseKey(text, argumentName(entry, index));
  return { kind: 'run', globals, choice: { definition: entry, args, options: own.values } };
}

/** Follows the words down the families, and takes them out. `stray` is the word that led nowhere. */
function findEntry(entry: Entry, words: ParseOptionsResult): ParseOptionsResult & { entry: Entry; stray?: string } {
  if (!('members' in entry)) return { entry, ...words };
  const { operands, unknown } = words;
  const at = operands.length > 0 ? undefined : afterOptions(entry, unknown);
  const word = at === undefined ? operands[0] : unknown[at];
  const member = entry.members.find((candidate) => wordOf(candidate) === word);
  if (!member) return { entry, ...words, stray: word };
  const rest = at === undefined ? { operands: operands.slice(1) } : { unknown: unknown.toSpliced(at, 1) };
  return findEntry(member, { ...words, ...rest });
}

/** The place of the first word that is neither an option of one of the family's commands nor its value. */
function afterOptions(family: Entry, words: readonly string[]): number {
  const options = commandsIn(family).flatMap((command) => command.options ?? []);
  let at = 0;
  for (let word = words[0]; word !== undefined; word = words[at]) {
    const flag = word.startsWith('--') ? word.split('=', 1).join('') : word.slice(0, 2);
    const option = options.find((candidate) => flagsOf(candidate).includes(flag));
    if (!option && word !== '--' && !asksForHelp(word)) break;
    at += option && needsValue(option) && flag === word ? 2 : 1;
  }
  return at;
}

/** Takes these options out of the words. `unknown` is what is left from the first other option on. */
function takeOptions(
  options: readonly OptionDefinition[],
  words: readonly string[],
  entry: Entry,
): ParseOptionsResult & { readonly values: Values } {
  const parser = new Command().exitOverride().configureOutput({ writeErr: () => {} });
  for (const option of options) parser.addOption(optionOf(option));
  try {
    return { ...parser.parseOptions([...words]), values: parser.opts() };
  } catch (thrown) {
    if (!(thrown instanceof CommanderError && thrown.code === 'commander.optionMissingArgument')) throw thrown;
    throw usageError(entry, `${words.at(-1)} needs a value.`);
  }
}

function optionOf({ flags }: OptionDefinition): Option {
  const option = new Option(flags.replace('...', ''));
  if (option.isBoolean()) return option;
  return option.argParser((text, earlier: readonly string[] | string = []) => {
    refuseKey(text, `value of --${option.name()}`);
    return flags.includes('...') ? [...earlier, text] : text;
  });
}

/**
 * Turns `--key A B` into `--key A --key B`. A list runs to the next option. But in `--key A --key B NAME`, where each
 * value has its own flag and the argument is not given elsewhere, the last word is that argument.
 */
function withListsSpread(argv: readonly string[], { definition, args }: Choice): readonly string[] {
  const list = definition.options?.find(({ flags }) => flags.includes('...'));
  const flag = list && flagsOf(list).at(-1);
  if (flag === undefined) return argv;
  const end = argv.includes('--') ? argv.indexOf('--') : argv.length;
  const continuesList = (at: number): boolean =>
    at < end && argv[at - 1] !== flag && argv.slice(0, at + 1).findLast(isOption) === flag && argv[at] !== flag;
  const last = argv.lastIndexOf(flag);
  const isOneEach = argv.indexOf(flag) < last && !argv.slice(0, last).some((_, at) => continuesList(at));
  if (isOneEach && args.length === definition.arguments?.length) return argv;
  return argv.flatMap((word, at) => (continuesList(at) ? [flag, word] : [word]));
}

function argumentName({ arguments: expected = [] }: CommandDefinition, index: number): string {
  return (expected[index] ?? expected.at(-1))?.name.replace(/[<>[\].]/g, '') ?? 'argument';
}

/** No command takes a private key. It is stopped here, before it can name a file or turn up in a suggested command. */
function refuseKey(text: string, field: string): void {
  if (hasPrivateKeyAsWord(text)) throw misplacedPrivateKey(field);
}
