import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { cliRig } from '../../support/run-cli.js';

const fixture = (name) => fileURLToPath(new URL(`../../fixtures/proofs/${name}`, import.meta.url));
const [address, text] = ['tb1qxh7v595hve76cdhqzscwgqugf4w572v00fywja', 'This address is mine'];
const env = { TAPSTACK_PIN: '654321' };

async function demo() {
  const { run } = cliRig(['--demo']);
  await run(['setup', '--backup-file', 'demo.aes'], { env: { TAPSTACK_PIN: '123456', TAPSTACK_NEW_PIN: '654321' } });
  return run;
}

test('verify-message gives each of its three answers', async () => {
  const { run } = cliRig(['--json', 'verify-message']);
  const signature = readFileSync(fixture('bip322.sig'), 'utf8');
  const answers = [
    await run(['--file', fixture('armored.txt')]),
    await run([address, signature, text]),
    await run([address, signature, '--file', '-'], { input: `${text}\n` }),
    await run([address, 'pofcHNidP8=', text]),
    await run([address, '--file', fixture('armored.txt')]),
  ];
  expect(answers.map(({ status, stdout }) => ({ status, json: JSON.parse(stdout) }))).toMatchObject([
    { status: 0, json: { valid: true, address, text } },
    { status: 0, json: { valid: true, format: 'bip322' } },
    {
      status: 5,
      json: { valid: false, verdict: 'invalid', warnings: [expect.stringContaining('without the line break')] },
    },
    {
      status: 2,
      json: {
        valid: false,
        verdict: 'inconclusive',
        error: { code: 'bad-input' },
        reason: expect.stringContaining('proof of funds'),
      },
    },
    { status: 2, json: { error: { code: 'usage' } } },
  ]);
});

test('sign-message warns before it needs the PIN, and writes an armored message byte for byte', async () => {
  const run = await demo();
  expect((await run(['sign-message', ''])).stderr).toMatch(/The message is empty[\s\S]*Error: .*PIN/);
  const input = 'A\ttab\r\n';
  const armored = await run(['sign-message', '--file', '-', '--format', 'armored'], { env, input });
  expect(armored.stderr.match(/ends with a line break/g)).toHaveLength(1);
  const { json } = await run(['verify-message', '--file', '-', '--json'], { input: armored.bytes });
  expect(json).toMatchObject({ valid: true, address, text: input });
});

test.each([
  ['m/84h/1h/0h', 'smp'],
  ['m/49h/1h/0h', 'ful'],
  ['m/44h/1h/0h', 'ful'],
])('the card makes a BIP-322 proof for %s', async (path, prefix) => {
  const run = await demo();
  const { json } = await run(['sign-message', text, '--format', 'bip322', '--path', path, '--json'], { env });
  const { status } = await run(['verify-message', json.address, json.signature, text]);
  expect({ prefix: json.signature.slice(0, 3), status }).toEqual({ prefix, status: 0 });
});

test('a request in a PSBT is shown as a proof of ownership, and signed', async () => {
  const run = await demo();
  const { stdout } = await run(['inspect', fixture('bip322-request.psbt')]);
  expect(stdout).toMatch(new RegExp(`proof of ownership.*${address}.*> ${text}`, 's'));
  expect(stdout).not.toMatch(/sats|Fee|Warning/);
  const { json } = await run(['sign', fixture('bip322-request.psbt'), '--yes', '--json'], { env });
  expect(json.proof).toEqual({ address, text });
  expect((await run(['verify-message', address, json.signature, text])).status).toBe(0);
});
