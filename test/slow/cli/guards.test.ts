import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { printedPin } from '../../support/job-rig.js';
import { base64, buildPsbt, payee, signer, singleKey } from '../../support/psbt-builder.js';
import { Pty } from '../../support/pty.js';
import { cliWithCard, executable } from '../../support/run-cli.js';

function psbtFor(card) {
  const inputs = [{ ...singleKey(signer(card.masterXprv), 'm/84h/0h/0h/0/0'), sats: 2000 }];
  return base64(buildPsbt({ inputs, outputs: [{ ...payee, sats: 1000 }] }));
}

test('a yes that was typed before the transaction was shown signs nothing', async () => {
  const { card, env, folder, globals } = await cliWithCard({ setUp: true });
  writeFileSync(join(folder, 'a.psbt'), psbtFor(card));
  const terminal = new Pty(process.execPath, [executable, ...globals, 'sign', 'a.psbt'], { cwd: folder, env });
  await terminal.waitFor('PIN of');
  terminal.write(`${printedPin}\ry\r`);
  await terminal.waitFor('[y/N]');
  terminal.write('n\r');
  expect((await terminal.exited()).exitCode).toBe(1);
  expect(card.commands).not.toContain('sign');
});

test("Core's commands ask for the PIN once, though they visit the card twice", async () => {
  const { folder, run } = await cliWithCard({ setUp: true });
  const command = `echo asked >> log; echo ${printedPin}`;
  const { stdout } = await run(['getdescriptors', '--account', '5', '--pin-command', command]);
  expect([JSON.parse(stdout).receive.length, readFileSync(join(folder, 'log'), 'utf8')]).toEqual([1, 'asked\n']);
});

test('with no new PIN and nobody to ask, the old one is not sent', async () => {
  const { card, run } = await cliWithCard({ setUp: true });
  const { stderr } = await run(['change-pin'], { env: { TAPSTACK_PIN: printedPin } });
  expect([stderr, card.commands.length]).toEqual([expect.stringContaining('A new PIN is needed'), 3]);
});

test.each([
  ['sign - --yes --pin-file -', /cannot both come/],
  ['sign -', /no terminal on which/],
  ['sign - --yes -o missing/a.psbt', /missing/],
  ['signtx --stdin', /signtx BASE64/],
  ['backup -o - --json', /-o FILE/],
  ['getdescriptors --fingerprint 1234', /eight hex digits/],
])('"%s" is turned down before the card is touched', async (command, reason) => {
  const { card, run } = await cliWithCard({ setUp: true });
  const { stdout, stderr } = await run(command.split(' '), { input: psbtFor(card), env: { TAPSTACK_PIN: printedPin } });
  expect([stdout + stderr, card.commands]).toEqual([expect.stringMatching(reason), []]);
});
