import { describe, expect, test } from 'vitest';
import { parseArguments } from '../../src/cli/parse-arguments.js';

function parse(line: string) {
  const { choice, globals } = parseArguments(line.split(' '));
  return { command: choice?.definition.name, args: choice?.args, options: { ...globals, ...choice?.options } };
}

/** The message and the fix with which a line is refused. */
function refusalOf(line: string) {
  try {
    return `accepted as ${JSON.stringify(parse(line))}`;
  } catch (error) {
    return `${error.code}: ${error.message} ${error.commandFix}`;
  }
}

test.each([
  'wallet add f.txt --name x --json',
  '--json wallet add --name x f.txt',
  'wallet --name x --json add f.txt',
  'wallet --name=x --json -- add f.txt',
  '--name x wallet --json add f.txt',
])('options go anywhere: %s', (line) => {
  expect(parse(line)).toEqual({ command: 'wallet add', args: ['f.txt'], options: { name: 'x', json: true } });
});

test.each([
  ['--card status list', { command: 'list', options: { card: 'status' } }],
  ['wallet --name list add show', { command: 'wallet add', args: ['show'], options: { name: 'list' } }],
  ['list --pin-file p --fresh', { command: 'list', options: { pinFile: 'p', fresh: true } }],
  ['sign-message --index 1 -- --help', { args: ['--help'] }],
  ['label -5', { args: ['-5'] }],
  ['sign --qr a.psbt -ob.psbt', { args: ['a.psbt'], options: { qr: true, output: 'b.psbt' } }],
  ['--stdin --fingerprint a54ce1b3 --chain main', { command: undefined, options: { stdin: true } }],
  ['--fingerprint a54ce1b3 --chain test getdescriptors --account 0', { command: 'getdescriptors' }],
])('%s', (line, expected) => {
  expect(parse(line)).toMatchObject(expected);
});

describe('wallet create', () => {
  test.each([
    'wallet create family --threshold 2 --key A --key B --key C',
    'wallet create family --threshold 2 --key A B C',
    'wallet create family --key A B --threshold 2 --key C',
    'wallet create --key A B C --threshold 2 family',
    'wallet create --threshold 2 --key A B C --yes family',
    'wallet create --threshold 2 --key A B C -- family',
    'wallet create --threshold 2 --key A --key B --key C family',
    'wallet create --threshold 2 --key=A --key=B --key=C family',
    'wallet --key A --key B --key C create family --threshold 2',
  ])('%s', (line) => {
    expect(parse(line)).toMatchObject({ args: ['family'], options: { threshold: '2', key: ['A', 'B', 'C'] } });
  });

  test.each(['--key A B', '--key A B C family', '--key A B --key C'])('takes no key of %s for the name', (keys) => {
    expect(refusalOf(`wallet create --threshold 1 ${keys}`)).toMatch(/needs <name>.*put <name> before it/);
  });
});

test.each([
  ['stauts', 'Unknown command "stauts". Did you mean status? See tapstack --help.'],
  ['STATUS', 'Did you mean status?'],
  ['verify', 'Did you mean verify-message?'],
  ['create', 'Did you mean wallet create?'],
  ['frobnicate', 'Unknown command "frobnicate". See'],
  ['wallet lsit', '"wallet" has no action "lsit". Did you mean list? See tapstack help wallet.'],
  ['wallet', '"wallet" needs an action: create, add, list, show, export or remove.'],
  ['wallet show', '"wallet show" needs <name>: the wallet\'s name. See tapstack help wallet show.'],
  ['wallet list --name x', '--name is only for "wallet add".'],
  ['sign a.psbt --finalise', 'Unknown option "--finalise". Did you mean --finalize?'],
  ['sign a.psbt -o', '-o needs a value.'],
  ['status --json=yes', '--json takes no value.'],
  ['backup', '"backup" needs --output: where it goes.'],
  ['completions csh', '"completions" takes bash, zsh or fish.'],
  ['--index 1', 'These options need a command.'],
])('"%s" is refused with its cause', (line, words) => {
  expect(refusalOf(line)).toMatch(/^usage: /);
  expect(refusalOf(line)).toContain(words);
});

test.each(['--pin 24681357 xpub', 'xpub --cvc=24681357', 'xpub -p24681357', '--pn 24681357 xpub', 'xpub 24681357'])(
  'the PIN in "%s" is not repeated',
  (line) => {
    expect(refusalOf(line)).toMatch(/^usage: (?!.*24681357)/);
  },
);

test.each([
  ['--help', []],
  ['nonsense --help', []],
  ['-h sign', ['sign']],
  ['sign --nonsense -h', ['sign']],
  ['wallet --help', ['wallet']],
  ['wallet add --help', ['wallet', 'add']],
  ['--demo help wallet add', ['wallet', 'add']],
])('"%s" asks for help', (line, subject) => {
  expect(parseArguments(line.split(' '))).toEqual({ kind: 'help', subject });
});
