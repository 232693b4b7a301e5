import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { spawn } from '@lydell/node-pty';
import { expect, onTestFinished, test, vi } from 'vitest';
import { printedPin } from '../../support/job-rig.js';
import { Pty } from '../../support/pty.js';
import { cliWithCard, executable } from '../../support/run-cli.js';

const pin = '24681357';
const xpub = ['xpub', '--master', '--json'];

test('a file, standard input and a command each come before the environment', async () => {
  const { card, run, folder } = await cliWithCard({ setUp: true, pin });
  const env = { TAPSTACK_PIN: '000000' };
  writeFileSync(join(folder, 'pin.txt'), `\uFEFF${pin}\r\n`, 'utf16le');
  writeFileSync(join(folder, card.ident), pin);
  const results = [
    await run([...xpub, '--pin-file', 'pin.txt'], { env }),
    await run([...xpub, '--pin-file', '-'], { env, input: pin }),
    await run([...xpub, '--pin-command', 'cat "$TAPSTACK_CARD"'], { env }),
  ];
  expect(results.map(({ status }) => status)).toEqual([0, 0, 0]);
});

test('the PIN command is given no other secret', async () => {
  const { run } = await cliWithCard({ setUp: true, pin });
  const env = { TAPSTACK_PIN: 'secret', TAPSTACK_NEW_PIN: 'secret', TAPSTACK_BACKUP_KEY: 'secret' };
  const { status, stderr } = await run([...xpub, '--pin-command', `env >&2; echo ${pin}`], { env });
  expect({ status, seesCard: stderr.includes('TAPSTACK_CARD='), seesSecret: stderr.includes('secret') }).toEqual({
    status: 0,
    seesCard: true,
    seesSecret: false,
  });
});

test('a PIN command that leaves a program running is not waited for', async () => {
  const { run, folder } = await cliWithCard({ setUp: true, pin });
  onTestFinished(() => void process.kill(Number(readFileSync(join(folder, 'pid'), 'utf8'))));
  const command = `sleep 600 2>&- & echo $! > pid; echo ${pin}`;
  expect((await run([...xpub, '--pin-command', command])).status).toBe(0);
});

test('an unreadable reply to a PIN change says to keep both PINs', async () => {
  const { card, run } = await cliWithCard({ setUp: true, pin });
  card.inject({ kind: 'malformed-cbor', command: 'change' });
  const { json } = await run(['change-pin', '--json'], { env: { TAPSTACK_PIN: pin, TAPSTACK_NEW_PIN: '654321' } });
  expect(json.error).toMatchObject({ code: 'bad-reply', fix: expect.stringContaining('keep both') });
});

test('standard input can hold both PINs, one a line', async () => {
  const { run } = await cliWithCard({ setUp: true, pin });
  await run(['change-pin', '--pin-file', '-', '--new-pin-file', '-'], { input: `${pin}\r\n654321\r\n` });
  expect((await run(xpub, { env: { TAPSTACK_PIN: '654321' } })).status).toBe(0);
});

test.each([
  [[], /no terminal to ask on/],
  [['--pin-file', 'missing'], /no such file/],
  [['--pin-file', '/dev/null'], /no PIN in/],
  [['--pin-file', '/dev/zero'], /limit is 4 KB/],
  [['--pin-command', `echo ${pin}; exit 7`], /exit status 7/],
  [['--pin-command', 'yes'], /limit is 4 KB/],
  [['--pin-command', 'echo 123'], /6 to 32/],
  [['--pin-command', "printf '123456\\377'"], /not plain text/],
])('with %j no PIN is sent', async (args, message) => {
  const { card, run } = await cliWithCard({ setUp: true, pin });
  const { status, json, stdout } = await run([...xpub, ...args]);
  expect({ status, message: json.error.message }).toEqual({ status: 2, message: expect.stringMatching(message) });
  expect({ sent: card.commands.join(' '), showsPin: stdout.includes(pin) }).toEqual({
    sent: 'status certs check',
    showsPin: false,
  });
});

/** Runs a command in a pseudo-terminal, and then shows whether the terminal echoes. */
function inTerminal({ folder, env, globals }, args) {
  const script = ['-c', '"$@"; echo "status $?"; stty -a', 'sh', process.execPath, executable, ...globals, ...args];
  const terminal = spawn('/bin/sh', script, { cwd: folder, env, cols: 200 });
  onTestFinished(() => terminal.kill());
  let screen = '';
  terminal.onData((text) => (screen += text));
  const shown = (text) => vi.waitFor(() => expect(screen).toMatch(text), 30_000);
  return {
    answer: (question, keys) => shown(question).then(() => terminal.write(keys)),
    ended: () => shown(/status \d+.* -?echo /s).then(() => screen),
  };
}

test('prompts name the card and hide what is typed, and the new PIN is asked twice', async () => {
  const rig = await cliWithCard({ pin });
  const { answer, ended } = inTerminal(rig, ['setup', '--backup-file', 'card.aes']);
  await answer(`Printed PIN of ${rig.card.ident}: `, `999\x15${pin}9\x7f\x1b[D\r`);
  await answer('New PIN for', '\x1b[200~97531864\x1b[201~\r97531864\r');
  const screen = await ended();
  expect(screen).toMatch(/New PIN again.*is set up.*status 0.* echo /s);
  expect(screen).not.toMatch(/24681357|97531864/);
  expect((await rig.run(xpub, { env: { TAPSTACK_PIN: '97531864' } })).status).toBe(0);
});

test.each([
  ['two new PINs that differ', '111111\r222222\r', /differ.*status 2.* echo /s],
  ['Ctrl+C', '11\x03', /Cancelled.*status 1.* echo /s],
])('%s changes nothing, and the terminal echoes again', async (_, keys, outcome) => {
  const rig = await cliWithCard({ setUp: true, pin });
  const { answer, ended } = inTerminal(rig, ['change-pin']);
  await answer('Current PIN', `${pin}\r`);
  await answer('New PIN for', keys);
  expect(await ended()).toMatch(outcome);
  expect(rig.card.commands).not.toContain('change');
});

test('closing the window at a prompt ends without an abort, which would dump the PINs in a core file', async () => {
  const { card, env, folder, globals } = await cliWithCard({ setUp: true, pin });
  // The shell outlives the window and passes no signal on, so the command ends by itself.
  const script = ['-c', 'trap : HUP; "$@"; exit $?', 'sh', process.execPath, executable, ...globals, 'change-pin'];
  const terminal = new Pty('/bin/sh', script, { cwd: folder, env });
  await terminal.waitFor('Current PIN');
  terminal.write(`${pin}\r`);
  await terminal.waitFor('New PIN for');
  terminal.hangUp();
  expect(await terminal.exited()).toEqual({ exitCode: 1, signal: 0 });
  expect(card.commands).not.toContain('change');
});

test('a PIN on standard input is hidden if that is the terminal', async () => {
  const { answer, ended } = inTerminal(await cliWithCard({ setUp: true, pin }), [...xpub, '--pin-file', '-']);
  await answer('PIN of', `${pin}\r`);
  const screen = await ended();
  expect({ succeeded: screen.includes('status 0'), showsPin: screen.includes(pin) }).toEqual({
    succeeded: true,
    showsPin: false,
  });
});

test('on a terminal the QR code brings its own black and white', async () => {
  const rig = await cliWithCard({ setUp: true, pin });
  const { answer, ended } = inTerminal(rig, ['address', '--qr']);
  await answer('PIN of', `${pin}\r`);
  expect(await ended()).toContain('\x1b[38;5;16;48;5;231m    \x1b[7m ▄▄▄▄▄ \x1b[27m ');
});

test("Core's commands ask for the PIN once, though they visit the card twice", async () => {
  const { folder, run } = await cliWithCard({ setUp: true });
  const command = `echo asked >> log; echo ${printedPin}`;
  const { stdout } = await run(['getdescriptors', '--account', '5', '--pin-command', command]);
  expect({
    receiveDescriptors: JSON.parse(stdout).receive.length,
    log: readFileSync(join(folder, 'log'), 'utf8'),
  }).toEqual({ receiveDescriptors: 1, log: 'asked\n' });
});

test('with no new PIN and nobody to ask, the old one is not sent', async () => {
  const { card, run } = await cliWithCard({ setUp: true });
  const { stderr } = await run(['change-pin'], { env: { TAPSTACK_PIN: printedPin } });
  expect({ stderr, commandsSent: card.commands.length }).toEqual({
    stderr: expect.stringContaining('A new PIN is needed'),
    commandsSent: 3,
  });
});
