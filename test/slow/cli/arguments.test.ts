import { expect, test } from 'vitest';
import { printedPin } from '../../support/job-rig.js';
import { base64, buildPsbt, payee, signer, singleKey } from '../../support/psbt-builder.js';
import { cliRig, cliWithCard } from '../../support/run-cli.js';

function psbtFor(card) {
  const inputs = [{ ...singleKey(signer(card.masterXprv), 'm/84h/0h/0h/0/0'), sats: 2000 }];
  return base64(buildPsbt({ inputs, outputs: [{ ...payee, sats: 1000 }] }));
}

test('with no command and no terminal it prints the help', async () => {
  const { status, stdout } = await cliRig().run([]);
  expect(status).toBe(0);
  expect(stdout).toContain('START WITH A CARD');
});

test('options go before or after the command, and JSON is one line on stdout', async () => {
  const { card, run } = await cliWithCard({ setUp: true });
  const [before, after] = [await run(['--json', '--chain', 'Signet', 'status']), await run(['status', '--json'])];
  expect(before.stdout).toBe(after.stdout);
  expect(before.stdout).toMatch(/^[^\n]+\n$/);
  expect(before.json).toMatchObject({
    ident: card.ident,
    product: 'TAPSIGNER',
    version: '1.0.3',
    genuine: true,
    initialized: true,
    path: 'm/84h/0h/0h',
    backups: 1,
    authDelay: 0,
  });
  expect(before.stderr).toMatch(/Warning: Trusting the root.*Checking its certificate/s);
});

test.each([
  [['stats'], /Unknown command.*Did you mean status/s],
  [['status', '--wait', 'soon'], /--wait takes a number/],
  [['status', '--card', ''], /--card needs a value/],
  [['status', '--demo', '--emulator', 'x'], /cannot be used together/],
  [['status', '--demo', '--chain', 'main'], /never uses the main network/],
  [['status', '--root-cert-pubkey', '02ab'], /66 hex digits/],
  [['address', '--demo', '--index', '1e3'], /whole number/],
  [['export', '--demo'], /--format/],
  [['xpub', '--demo', '--pin=24681357'], /never taken from an argument/],
  [['xpub', '--demo', '24681357'], /Too many arguments/],
])('%j is bad usage, in JSON too', async (args, message) => {
  const { status, json, stdout, stderr } = await cliRig().run([...args, '--json']);
  expect({ status, code: json.error.code }).toEqual({ status: 2, code: 'usage' });
  expect(`${json.error.message} ${json.error.fix}`).toMatch(message);
  expect(stdout + stderr).not.toContain('24681357');
});

test('each kind of failure has its exit status, and no stack trace', async () => {
  const { run, globals } = await cliWithCard({ setUp: true });
  const results = [
    await run(['backup', '-o', 'no/such/folder.aes']),
    await run(['recover', 'missing.aes']),
    await cliRig().run(['status', '--emulator', 'nothing.sock']),
    await run(['xpub'], { env: { TAPSTACK_PIN: '000000' } }),
    await cliRig().run(['status', ...globals.slice(0, 2)]),
    await run(['export', '--format', 'taproot']),
  ];
  expect(results.map(({ status, stdout }) => ({ status, stdout }))).toEqual(
    [1, 2, 3, 4, 5, 6].map((status) => ({ status, stdout: '' })),
  );
  for (const { stderr } of results) expect(stderr).toMatch(/^Error: .+\n.+\n$(?![\s\S])/m);
});

test('--trace lists the card commands without the PIN, and --quiet drops the progress', async () => {
  const { run } = await cliWithCard({ setUp: true, pin: '24681357' });
  const { stderr } = await run(['xpub', '--master', '--trace', '--quiet'], { env: { TAPSTACK_PIN: '24681357' } });
  const lines = stderr.replace(/ \d+ ms/g, '').split('\n');
  expect(lines.slice(1)).toEqual([
    'card: select ok',
    'card: certs ok',
    'card: check ok',
    'card: xpub master=true ok',
    '',
  ]);
});

test('text from a card cannot steer the terminal', async () => {
  const { run } = await cliWithCard({ firmware: '1.0\x1b[2J\x9b' });
  const { stdout } = await run(['status']);
  expect(stdout).toContain('firmware 1.0\uFFFD[2J\uFFFD');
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
  expect({ output: stdout + stderr, commands: card.commands }).toEqual({
    output: expect.stringMatching(reason),
    commands: [],
  });
});
