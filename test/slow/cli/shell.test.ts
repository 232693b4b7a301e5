import { execFileSync, spawnSync } from 'node:child_process';
import { closeSync, existsSync, openSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { cliRig, cliWithCard, executable } from '../../support/run-cli.js';

test('closed pipes stop no job halfway, and bring no stack trace', async () => {
  const { card, start, folder } = await cliWithCard();
  const env = { TAPSTACK_PIN: '123456', TAPSTACK_NEW_PIN: '654321' };
  const setup = start(['setup', '--backup-file', 'card.aes'], { env });
  setup.child.stdout.destroy();
  setup.child.stderr.destroy();
  expect(await setup.ended).toMatchObject({ status: 1, signal: null });
  expect({ backupExists: existsSync(join(folder, 'card.aes')), lastCommand: card.commands.at(-1) }).toEqual({
    backupExists: true,
    lastCommand: 'change',
  });

  const help = cliRig().start(['completions', 'bash']);
  help.child.stdout.destroy();
  expect(await help.ended).toMatchObject({ status: 1, stderr: '' });
});

test.runIf(process.platform === 'linux')('output that cannot be written is a failure with its cause', () => {
  const full = openSync('/dev/full', 'w');
  const { status, stderr } = spawnSync(process.execPath, [executable, '--help'], { stdio: ['ignore', full, 'pipe'] });
  closeSync(full);
  expect({ status, stderr: String(stderr) }).toEqual({
    status: 1,
    stderr: 'Error: Cannot write standard output: the disk is full.\n',
  });
});

test.each(['SIGINT', 'SIGTERM', 'SIGHUP'])('%s cancels set-up, says how to finish, and ends it', async (signal) => {
  const { card, start } = await cliWithCard();
  card.inject({ kind: 'silence', command: 'backup' });
  const env = { TAPSTACK_PIN: '123456', TAPSTACK_NEW_PIN: '654321' };
  const { child, ended } = start(['setup', '--backup-file', 'card.aes', '--json'], { env });
  await vi.waitFor(() => expect(card.commands).toContain('backup'), 30_000);
  child.kill(signal);
  const error = { code: 'cancelled', fix: expect.stringContaining('same command') };
  expect(await ended).toMatchObject({ signal, json: { error } });
});

test('bash completes commands, their options, choices and files', async () => {
  const { run, folder } = cliRig();
  writeFileSync(join(folder, 'my card.aes'), '');
  const { stdout: script } = await run(['completions', 'bash']);
  const complete = (...words) => {
    const call = `COMP_WORDS=(tapstack "$@"); COMP_CWORD=$#; _tapstack; IFS=,; printf %s "\${COMPREPLY[*]}"`;
    return execFileSync('bash', ['-c', `${script}\n${call}`, 'bash', ...words], { cwd: folder, encoding: 'utf8' });
  };
  expect(complete('--demo', 'xp')).toBe('xpub');
  expect(complete('address', '--ch')).toBe('--change,--chain');
  expect(complete('export', '--format', 'co')).toBe('core,coldcard');
  expect(complete('recover', 'my')).toBe('my card.aes');
  expect(complete('xpub', '--path', '')).toBe('');
});
