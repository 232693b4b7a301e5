import { expect, test } from 'vitest';
import { addWallet, listWallets } from '../../../src/operations/index.js';
import { demoWithMultisig, fieldPsbt, fieldWallets } from '../../support/field-wallets.js';
import { cliRig } from '../../support/run-cli.js';

const { multisig } = fieldWallets;

async function demo() {
  const rig = cliRig(['--demo', '--chain', 'regtest']);
  await demoWithMultisig(rig.home);
  return (line, input) => rig.run([...line.split(' '), '--json'], { input });
}

test('a wallet is registered, used and removed with no PIN', async () => {
  const run = await demo();
  const wallet = { name: 'family', descriptor: multisig.descriptor, address: multisig.receive[0] };
  expect((await run('wallet add - --name family', multisig.descriptor)).status).toBe(6);
  expect((await run('wallet add - --name family --yes', multisig.descriptor)).json).toMatchObject(wallet);
  expect((await run('wallet show family')).json).toMatchObject(wallet);
  expect((await run('address --wallet family --change --index 1')).json.address).toBe(multisig.change[1]);
  expect((await run(`owns ${multisig.change[2]}`)).json).toMatchObject({
    wallet: 'family',
    path: 'm/48h/1h/0h/2h/1/2',
  });
  expect((await run(`owns ${multisig.change[2]} --range 2`)).status).toBe(6);
  expect((await run('inspect -', fieldPsbt('core-multisig'))).json).toMatchObject({
    wallet: 'family',
    spentSats: 10_000_945,
    warnings: [],
  });
  expect((await run('wallet remove family')).json).toMatchObject(wallet);
  expect((await run('wallet list')).json.wallets).toEqual([]);
  for (const line of ['wallet show family', 'wallet add', 'wallet list x', 'address --wallet family --path m/0h']) {
    expect((await run(line)).status).toBe(2);
  }
});

test('processes that register at the same time lose no wallet, and reset-demo drops them', async () => {
  const run = await demo();
  await Promise.all(
    Object.entries(fieldWallets).map(([name, { descriptor }]) => run(`wallet add - --yes --name ${name}`, descriptor)),
  );
  const names = async () => (await run('wallet list')).json.wallets.map(({ name }) => name).sort();
  expect(await names()).toEqual(Object.keys(fieldWallets).sort());
  await run('reset-demo');
  expect(await names()).toEqual([]);
});

test('a wallet stays if its descriptor cannot be printed', async () => {
  const rig = cliRig(['--demo', '--chain', 'regtest']);
  const { context } = await demoWithMultisig(rig.home);
  await addWallet(context, { source: multisig.descriptor, name: 'family' });
  const { child, ended } = rig.start(['wallet', 'remove', 'family']);
  child.stdout.destroy();
  expect(await ended).toMatchObject({ status: 1, stderr: expect.stringContaining('"family" was not removed') });
  expect(listWallets(context)).toHaveLength(1);
  expect(await rig.run(['wallet', 'remove', 'family'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(multisig.descriptor),
  });
  expect(listWallets(context)).toEqual([]);
});
