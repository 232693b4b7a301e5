import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { appWording } from '../../src/app/services/app-wording.js';
import { AdvisedError, adviceOf, inWords } from '../../src/base/advice.js';
import { commandLine, commandWording } from '../../src/base/command-wording.js';
import { TapstackError } from '../../src/base/errors.js';
import { plainWording, type Remedy } from '../../src/base/remedy.js';
import { commands } from '../../src/cli/commands.js';
import { globalOptions, parseGlobalOptions } from '../../src/cli/global-options.js';
import { parseArguments } from '../../src/cli/parse-arguments.js';

const read = (file: string) => readFileSync(`src/${file}`, 'utf8');
const codes = [...read('base/remedy.ts').matchAll(/readonly code: '([\w-]+)'/g)].map(([, code]) => code);
const data = { path: 'm/48h/1h/0h/2h', slot: 2, chain: 'test', command: 'wallet', fix: 'Wait.', commandFix: 'Wait.' };
const remedies = codes.map((code) => ({ code, ...data }) as Remedy);

const flagsOf = (options: readonly { flags: string }[]) =>
  options.flatMap(({ flags }) => flags.match(/--[\w-]+/g) ?? []);
const flags = flagsOf([...globalOptions, ...commands.flatMap(({ options = [] }) => options)]);
const names = commands.map(({ name }) => name.split(' ')[0]).join('|');
const anyFlag = new RegExp(`(${flags.join('|')})(?![\\w-])`, 'g');
const anyCommandLine = new RegExp(`tapstack (--|\\$\\{|(help|${names})(?![\\w-]))|"(${names})" command`, 'g');

/** The command lines in a text: between quotes, or up to the end of the sentence. */
const linesIn = (text: string) => text.match(/tapstack (?!with )[^"]*?(?="|\.$)/g) ?? [];

/** What the executable's own parser makes of a line. It throws if that does not parse. */
function parse(line: string) {
  const { choice, globals } = parseArguments(line.split(' ').slice(1));
  return { command: choice?.definition.name, connection: parseGlobalOptions(globals).connection };
}

describe('a suggested command', () => {
  const suggested = (target: object) =>
    remedies.filter(({ code }) => code !== 'read-help').flatMap((remedy) => linesIn(commandWording(target)(remedy)));

  test('stays in the demo and on its network, and parses', () => {
    const lines = suggested({ demo: true, chain: 'signet' });
    expect(lines.length).toBeGreaterThan(15);
    for (const line of lines) {
      const { command, connection } = parse(line);
      expect(connection.demo, line).toBe(true);
      if (command !== 'simulate') expect(connection.chain, line).toBe('signet');
    }
    const help = commandWording({ demo: true });
    expect(help({ code: 'read-help' })).toBe('See tapstack --demo --help.');
    expect(help({ code: 'read-help', command: 'wallet' })).toBe('See tapstack --demo help wallet.');
  });

  test.each([{ emulator: '/tmp/card', rootCertPubkey: `02${'ab'.repeat(32)}` }, { reader: 'ACR122' }])(
    'keeps to the card behind %o',
    (target) => {
      for (const line of suggested(target)) {
        const { command, connection } = parse(line);
        if (command !== 'simulate') expect(connection, line).toMatchObject({ ...target, demo: false });
      }
    },
  );

  test('keeps --card, unless that is what matched nothing, and never a consent', () => {
    const wording = commandWording({ card: 'XUFC5', allowUnsafeCard: true, yes: true } as object);
    expect(wording({ code: 'unseal-for-key' })).toContain('"tapstack --card XUFC5 unseal"');
    expect(wording({ code: 'remember-card' })).toContain('"tapstack list"');
  });

  test.skipIf(process.platform === 'win32')('holds outside text as one word, as a real shell reads it', () => {
    for (const reader of [
      'ACS ACR122U',
      "it's",
      'a" --yes "',
      '$(echo x) `echo y`; echo z',
      "a\\' --yes",
      '~',
      '*',
      '',
    ]) {
      const words = execFileSync('sh', ['-c', `printf '%s\\n' ${commandLine({ reader }, 'status')}`], {
        encoding: 'utf8',
      });
      expect(words).toBe(`tapstack\n--reader\n${reader}\nstatus\n`);
    }
    expect(commandLine({ reader: 'a\nb\x1b[2J' })).not.toMatch(/\p{Cc}/u);
  });
});

test('the app names only the options that it starts with, and a program is told of none', () => {
  const atStart = ['--allow-unsafe-card', '--card', '--chain', '--root-cert-pubkey'];
  const named = remedies.flatMap((remedy) => appWording(remedy).match(anyFlag) ?? []);
  expect([...new Set(named)].sort()).toEqual(atStart);
  for (const remedy of remedies) {
    expect(appWording(remedy)).not.toMatch(anyCommandLine);
    expect(plainWording(remedy)).not.toMatch(/--|tapstack/);
  }
});

test('an error has both texts for a program, and keeps them when advice is added', () => {
  const wrapped = (error: TapstackError) => new AdvisedError(error.code, error.message, ...adviceOf(error), 'Go on.');
  expect(wrapped(new AdvisedError('file-exists', 'It exists.', { code: 'rename-file' }))).toMatchObject({
    name: 'TapstackError',
    fix: 'Choose another name. Go on.',
    commandFix: 'Choose another name, or replace the file with --force. Go on.',
  });
  expect(wrapped(new TapstackError('no-card', 'None.', 'Tap.', 'Add --wait.'))).toMatchObject({
    fix: 'Tap. Go on.',
    commandFix: 'Add --wait. Go on.',
  });
  expect(inWords(adviceOf(new TapstackError('cancelled', 'Cancelled.')), appWording)).toBeUndefined();
});

describe('the source', () => {
  /** Each match outside the comments of those layers. */
  const found = (layers: readonly string[], pattern: RegExp, except = /^$/) =>
    layers.flatMap((layer) =>
      readdirSync(`src/${layer}`, { recursive: true, encoding: 'utf8' })
        .map((file) => `${layer}/${file.replaceAll('\\', '/')}`)
        .filter((file) => /\.tsx?$/.test(file) && !except.test(file))
        .flatMap((file) => {
          const code = read(file).replace(/^\s*(\/\/|\/?\*).*/gm, '');
          return (code.match(pattern) ?? []).map((match) => `${file}: ${match}`);
        }),
    );
  const cardSide = ['bitcoin', 'card', 'store', 'operations'];

  test('of the card side names no flag and no command line', () => {
    expect([...found(cardSide, anyFlag), ...found(cardSide, anyCommandLine)]).toEqual([]);
  });

  test('gives no error a second fix by hand', () => {
    const where = /^base\/(advice|command-wording|errors|remedy)\.ts$/;
    expect(found([...cardSide, 'cli', 'app', 'base'], /commandFix/g, where)).toEqual([]);
  });

  test('of the shells writes a command line only as an example in the help', () => {
    const help = /^cli\/([\w-]*commands|help|commands\/completions)\.ts$/;
    expect(found(['cli', 'app', 'base'], anyCommandLine, help)).toEqual([]);
  });
});
