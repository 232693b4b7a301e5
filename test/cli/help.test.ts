import { expect, test } from 'vitest';
import { exitCodes } from '../../src/base/error-codes.js';
import { commands } from '../../src/cli/commands.js';
import { flagsOf, globalOptions } from '../../src/cli/global-options.js';
import { helpOn } from '../../src/cli/help.js';
import { helpTopics } from '../../src/cli/help-topics.js';
import { parseArguments } from '../../src/cli/parse-arguments.js';

const help = (subject: string) => helpOn(subject.split(' ').filter(Boolean));
/** The first column of a page's tables. */
const termsOf = (subject: string) => [...help(subject).matchAll(/^ {2}(?:-\w, )?([\w-]+)/gm)].map(([, term]) => term);

test('every page fits 80 columns', () => {
  const subjects = ['', 'wallet', ...[...commands, ...helpTopics].map(({ name }) => name)];
  expect(subjects.flatMap((subject) => help(subject).split('\n')).filter((line) => line.length > 80)).toEqual([]);
});

test("the first page lists the commands before any option, and leaves Bitcoin Core's to a topic", () => {
  const terms = termsOf('');
  const beforeOptions = terms.slice(0, terms.indexOf('--demo'));
  const left = commands.map(({ name }) => name).filter((name) => !beforeOptions.includes(name.split(' ')[0]));
  expect(left).toEqual(['enumerate', 'getdescriptors', 'displayaddress', 'signtx']);
  expect(termsOf('bitcoin-core')).toEqual(expect.arrayContaining(left));
});

test("an action's help has its own options, and those that it shares", () => {
  const options = (subject: string) => termsOf(subject).filter((term) => term.startsWith('--'));
  expect(options('wallet add')).toEqual(expect.arrayContaining(['--name', '--yes', '--pin-file']));
  expect(options('wallet add')).not.toContain('--threshold');
  expect(options('verify-message')).toEqual(['--file', '--json']);
});

test('the topics hold every global option and every exit status', () => {
  expect(termsOf('options').sort()).toEqual(globalOptions.flatMap(flagsOf).sort());
  expect(new Set(termsOf('exit-codes').map(Number))).toEqual(new Set([0, ...Object.values(exitCodes)]));
});

test('a mistyped topic gets a suggestion', () => {
  expect(() => help('optoins')).toThrow(expect.objectContaining({ fix: expect.stringContaining('mean options?') }));
});

test.each(commands)('the examples of $name run it, with options that its help shows', ({ name, examples }) => {
  expect(examples).not.toEqual([]);
  for (const example of examples) {
    const line = /tapstack ((?:"[^"]*"|[^|<>)])*)/.exec(example)[1];
    const words = line.match(/"[^"]*"|\S+/g);
    const { choice, globals } = parseArguments(words);
    expect(globals.stdin ? 'signtx' : choice.definition.name).toBe(name);
    expect(termsOf(name)).toEqual(expect.arrayContaining(words.filter((word) => word.startsWith('--'))));
  }
});
