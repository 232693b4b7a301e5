import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { commands } from '../../../src/cli/commands.js';
import { globalOptions } from '../../../src/cli/global-options.js';
import { middleOf, privateKeys } from '../../support/private-keys.js';
import { cliRig } from '../../support/run-cli.js';

const KEY = 'KEY';
const flagOf = ({ flags }) => flags.match(/--[\w-]+/)[0];
const takesValue = ({ flags }) => /[<[]/.test(flags);
const filler = ({ choices }) => choices?.[0] ?? '1';

/** A line for each argument and each option of a command, with the key in that place. */
function linesOf({ name, arguments: args = [], options = [] }) {
  const line = (place) => [
    '--demo',
    ...name.split(' '),
    ...args.map((argument) => (argument === place ? KEY : filler(argument))),
    ...options
      .filter((option) => option.required || option === place)
      .flatMap((option) => [flagOf(option), option === place ? KEY : filler(option)]),
  ];
  return [...args, ...options.filter(takesValue)].map(line);
}

const lines = [
  ...commands.flatMap(linesOf),
  // This command opens no reader and no socket, and its advice repeats the options that choose a card.
  ...globalOptions.filter(takesValue).map((option) => ['list', flagOf(option), KEY]),
  ['--demo', 'sample-psbt', `-o${KEY}`],
  ['--demo', 'sample-psbt', `--output=./${KEY}.psbt`],
  // The parser itself refuses these.
  [KEY],
  ['help', KEY],
  ['wallet', KEY],
  ['list', KEY],
  ['list', `--${KEY}`],
  ['list', `-${KEY}`],
  ['list', `--key=${KEY}`],
  ['list', `--json=${KEY}`],
].map((words) => words.join(' '));

/** The name and the content of every file that a run left, in its state folder or beside it. */
const filesIn = (folder) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .map((name) => [name, statSync(join(folder, name)).isFile() ? readFileSync(join(folder, name), 'latin1') : ''])
    .join('\n');

test.each(lines)('a private key in "%s" is neither repeated nor saved', async (line) => {
  const { run, folder } = cliRig();
  for (const [key, ...form] of [[privateKeys.WIF], [privateKeys.xprv, '--json']]) {
    const args = line.split(' ').map((word) => word.replace(KEY, key));
    const { status, stdout, stderr } = await run([...form, ...args], { env: { TAPSTACK_PIN: '123456' } });
    expect([stdout, stderr, filesIn(folder)].join('\n')).not.toContain(middleOf(key));
    expect(status).toBe(2);
  }
});

test('a signature that has the shape of a key inside it by chance is still checked', async () => {
  const signature = `H${'A'.repeat(20)}xprv${'A'.repeat(62)}=`;
  const { json } = await cliRig().run([
    'verify-message',
    '1BgGZ9tcN4rm9KBzDn7KprQz87SZ26SAMH',
    signature,
    'a',
    '--json',
  ]);
  expect(json).toMatchObject({ valid: false });
});
