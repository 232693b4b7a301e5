// Presses Tab in real interactive shells. `tapstack` is then a function that prints the words that it was given.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Pty } from '../support/pty.js';
import { cliRig } from '../support/run-cli.js';

const printWords = `tapstack() { printf '[%s]' "$@"; echo ' done'; }`;
const zsh = { shell: 'zsh', args: ['--no-rcs', '-i'] };
const shells = [
  { how: 'bash', shell: 'bash', args: ['--norc', '-i'], setUp: `source ./_tapstack; ${printWords}` },
  { how: 'zsh', ...zsh, setUp: `autoload compinit; compinit -u -D; source ./_tapstack; ${printWords}` },
  { how: 'zsh, from its fpath,', ...zsh, setUp: `fpath+=$PWD; autoload compinit; compinit -u -D; ${printWords}` },
  {
    how: 'fish',
    shell: 'fish',
    args: ['--no-config', '--private', '-i'],
    setUp: `source ./_tapstack; function tapstack; printf '[%s]' $argv; echo ' done'; end`,
  },
];

/** What is typed, and the words that the command then gets. */
const completed = {
  '--demo xp\t': '[--demo][xpub]',
  'addr\t--ind\t3': '[address][--index][3]',
  'export --format col\t': '[export][--format][coldcard]',
  '--chain sig\tstat\t': '[--chain][signet][status]',
  'status --chain=reg\t': '[status][--chain=regtest]',
  'recover my\t': '[recover][my card.aes]',
  'sign --qr my\t': '[sign][--qr][my card.aes]',
  'sign --qr --fina\t': '[sign][--qr][--finalize]',
  'sign --pin-file my\t': '[sign][--pin-file][my card.aes]',
  'wall\tcre\tfamily --thr\t2 --key my\tmy\t':
    '[wallet][create][family][--threshold][2][--key][my card.aes][my card.aes]',
  'wallet --name list ad\tmy\t': '[wallet][--name][list][add][my card.aes]',
  // "export" is a command too, whose formats have "descriptors".
  'wallet export x --format desc\t': '[wallet][export][x][--format][descriptor]',
  '--card list expo\t': '[--card][list][export]',
  'help envi\t': '[help][environment]',
  'help wallet remo\t': '[help][wallet][remove]',
  'completions fi\t': '[completions][fish]',
  // Nothing is offered that does not act there.
  'wallet list --thr\t': '[wallet][list][--thr]',
  'status --pin-f\t': '[status][--pin-f]',
  'wallet show my\t': '[wallet][show][my]',
  'sign-message --path my\t': '[sign-message][--path][my]',
};

test.each(shells)('$how completes commands, actions, options, choices and files', async ({ shell, args, setUp }) => {
  const { run, folder } = cliRig();
  writeFileSync(join(folder, 'my card.aes'), '');
  writeFileSync(join(folder, '_tapstack'), (await run(['completions', shell])).stdout);
  const terminal = new Pty(shell, args, { cwd: folder, columns: 200, rows: 200, env: { HOME: folder } });
  const answers = () => [...terminal.text().matchAll(/^(\[.*\]) done$/gm)].map(([, words]) => words);
  const enter = async (line: string) => {
    const count = answers().length;
    terminal.write(`${line}\r`);
    // Keys that arrive before the next prompt would be echoed into the answer.
    await terminal.waitFor(() => answers().length > count && !terminal.text().endsWith(' done'));
    return answers().at(-1);
  };
  await terminal.waitFor(/\S/);
  await enter(`${setUp}; tapstack ready`);

  const results = {};
  for (const keys of Object.keys(completed)) results[keys] = await enter(`tapstack ${keys}`);
  expect(results).toEqual(completed);
});
