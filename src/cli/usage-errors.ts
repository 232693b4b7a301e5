// What is wrong with a command line, and what was probably meant.
import { AdvisedError } from '../base/advice.js';
import { TapstackError } from '../base/errors.js';
import { type Choice, type CommandFamily, commandsIn, type Entry, wordOf } from './command.js';
import { commands } from './commands.js';
import { flagsOf, globalOptions } from './global-options.js';

const listed = (words: readonly string[], type: 'conjunction' | 'disjunction'): string =>
  new Intl.ListFormat('en-GB', { type }).format(words);

/** An error that ends by pointing to the help of a command, after any other advice. */
export function usageError({ name }: Entry, message: string, ...advice: readonly string[]): TapstackError {
  return new AdvisedError('usage', message, ...advice, { code: 'read-help', ...(name && { command: name }) });
}

/** `others` are further words that would do in that place. An action is suggested even without its family's name. */
export function unknownCommand(
  family: CommandFamily,
  word: string,
  others = family.name ? [] : ['help'],
): TapstackError {
  const meant = nearest(word, [...family.members.map(wordOf), ...others]);
  const actions = commandsIn(family).filter((command) => wordOf(command) === word);
  const guesses = actions.length > 0 ? actions.map(({ name }) => name) : meant;
  const message = family.name ? `"${family.name}" has no action "${word}".` : `Unknown command "${word}".`;
  return usageError(family, message, ...didYouMean(guesses));
}

export function missingAction(family: CommandFamily): TapstackError {
  if (!family.name) return usageError(family, 'These options need a command.');
  return usageError(family, `"${family.name}" needs an action: ${listed(family.members.map(wordOf), 'disjunction')}.`);
}

/** The option's value is never repeated, since it may be a PIN that was put there by mistake. */
export function unknownOption(entry: Entry, word: string): TapstackError {
  if (/^--(new-)?(pin|cvc)(=|\d|$)/i.test(word)) {
    const fix = 'Use --pin-file, --pin-command, TAPSTACK_PIN or the prompt.';
    return new TapstackError('usage', 'A PIN is never taken from an argument, where other programs could see it.', fix);
  }
  const flag = word.startsWith('--') ? word.split('=', 1).join('') : word.slice(0, 2);
  const ownFlags = (of: Entry): string[] => commandsIn(of).flatMap(({ options = [] }) => options.flatMap(flagsOf));
  const known = [...ownFlags(entry), ...globalOptions.flatMap(flagsOf), '--help', '--version'];
  if (known.includes(flag)) return usageError(entry, `${flag} takes no value.`);
  const owners = commands.filter((command) => ownFlags(command).includes(flag)).map(({ name }) => `"${name}"`);
  if (owners.length > 0) return usageError(entry, `${flag} is only for ${listed(owners, 'conjunction')}.`);
  const guesses = flag.startsWith('--')
    ? nearest(
        flag.slice(2),
        known.map((name) => name.slice(2)),
      )
    : [];
  return usageError(entry, `Unknown option "${flag}".`, ...didYouMean(guesses.map((name) => `--${name}`)));
}

/** Checks that a command has what it needs, and no more. A surplus argument is not repeated, since it may be a PIN. */
export function checkChoice({ definition, args, options }: Choice): void {
  const { name, arguments: expected = [], options: own = [] } = definition;
  const missing = expected[args.length];
  if (missing?.name.startsWith('<')) {
    const list = Object.keys(options).find((key) => Array.isArray(options[key]));
    const advice = list ? [`Each word after --${list} is read as a ${list}, so put ${missing.name} before it.`] : [];
    throw usageError(definition, `"${name}" needs ${missing.name}: ${missing.description}.`, ...advice);
  }
  if (args.length > expected.length && !expected.at(-1)?.name.includes('...')) {
    const takes = expected.length > 0 ? `only ${expected.map((argument) => argument.name).join(' ')}` : 'none';
    throw usageError(definition, `Too many arguments: "${name}" takes ${takes}.`);
  }
  for (const [index, { choices }] of expected.entries()) {
    if (choices && !choices.includes(args[index] ?? '')) {
      throw usageError(definition, `"${name}" takes ${listed(choices, 'disjunction')}.`);
    }
  }
  const absent = own.find((option) => option.required && !flagsOf(option).some((flag) => flag.slice(2) in options));
  if (absent) throw usageError(definition, `"${name}" needs ${flagsOf(absent).at(-1)}: ${absent.description}.`);
}

function didYouMean(guesses: readonly string[]): string[] {
  return guesses.length > 0 ? [`Did you mean ${listed(guesses, 'disjunction')}?`] : [];
}

/** The candidates that are fewest slips away, if that is about one slip in three letters. Or those that start so. */
function nearest(typed: string, candidates: readonly string[]): string[] {
  const word = typed.toLowerCase();
  const limit = Math.min(3, Math.max(1, Math.round(word.length / 3)));
  const close = [...new Set(candidates)].filter((name) => name && Math.abs(name.length - word.length) <= limit);
  const slips = close.map((name) => editDistance(word, name));
  const fewest = Math.min(limit, ...slips);
  const best = close.filter((_, index) => slips[index] === fewest);
  return best.length > 0 || word.length < 2 ? best : [...new Set(candidates)].filter((name) => name.startsWith(word));
}

/** How many letters must be added, dropped, changed or swapped with a neighbour. */
function editDistance(from: string, to: string): number {
  const rows: number[][] = [];
  const cost = (i: number, j: number): number => rows[i]?.[j] ?? Number.POSITIVE_INFINITY;
  for (let i = 0; i <= from.length; i++) {
    const row = [i];
    rows.push(row);
    for (let j = 1; j <= to.length; j++) {
      const changed = cost(i - 1, j - 1) + (from[i - 1] === to[j - 1] ? 0 : 1);
      const swapped = from[i - 1] === to[j - 2] && from[i - 2] === to[j - 1] ? [cost(i - 2, j - 2) + 1] : [];
      row.push(Math.min(cost(i - 1, j) + 1, cost(i, j - 1) + 1, changed, ...swapped));
    }
  }
  return cost(from.length, to.length);
}
