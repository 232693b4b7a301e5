import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { demoPin, demoWithMultisig } from '../../support/field-wallets.js';
import { cliRig } from '../../support/run-cli.js';

const file = (name) => fileURLToPath(new URL(`../../fixtures/wallets/${name}`, import.meta.url));

async function demo() {
  const { home, run } = cliRig(['--demo']);
  await demoWithMultisig(home);
  return (...args) => run(args, { env: { TAPSTACK_PIN: demoPin } });
}

test('one wallet from three programs is registered once, and owns its address in groups', async () => {
  const run = await demo();
  const address = 'tb1qvc9hyqlakpdxxynxpcj74vx943j5sl7ar647rvdvjqt0w0hmwh4qk3yl7x';
  const add = (name, ...flags) => run('wallet', 'add', file(name), ...flags);
  expect((await add('caravan.json', '--yes')).stdout).toMatch(/tb1qvc9hyq.*Registered "Family"/s);
  expect((await add('electrum-2of3.json', '--yes', '--json')).json).toMatchObject({ address, alreadyRegistered: true });
  expect((await add('crypto-output.txt')).stdout).toContain('"Family" was already registered');
  expect((await run('owns', ...address.match(/.{1,4}/g), '--json')).json).toMatchObject({ wallet: 'Family', index: 0 });
});

test('--request signs what a request asks for, and --file warns of one', async () => {
  const run = await demo();
  const { json, stderr } = await run('sign-message', '--request', file('signmessage.txt'), '--json');
  expect(json.address).toBe('tb1qr7jht7jwsyxjv902vl85n9g5vgcc5909ntxsnf');
  expect(stderr).toContain('> This address is mine');
  expect((await run('verify-message', json.address, json.signature, 'This address is mine')).status).toBe(0);
  expect((await run('sign-message', '--file', file('signmessage.txt'))).stderr.match(/--request/g)).toHaveLength(1);
  expect((await run('sign-message', 'more', '--request', file('signmessage.txt'))).status).toBe(2);
});
