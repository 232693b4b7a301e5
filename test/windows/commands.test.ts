// The commands on Windows' own Node. Wine stands in for Windows, so this says nothing of its console or its readers.
import { readdirSync, writeFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { secp256k1 } from '@noble/curves/secp256k1.js';
import { p2pkh, Transaction } from '@scure/btc-signer';
import { expect, test, vi } from 'vitest';
import { createContext, getAddress, listWallets } from '../../src/operations/index.js';
import { demoPin, demoWithMultisig, fieldPsbt, fieldWallets } from '../support/field-wallets.js';
import { useWine, windowsPath } from './wine.js';

const wine = useWine();
const onRegtest = ['--demo', '--chain', 'regtest'];
const firstPins = { TAPSTACK_PIN: '123456', TAPSTACK_NEW_PIN: demoPin };
const withPin = { TAPSTACK_PIN: demoPin };

test('a card is set up, and its backup and its state folder open on Linux too', async () => {
  const { folder, home, run } = wine.rig();
  const backup = windowsPath(join(folder, 'copie de sûreté.aes'));
  const setUp = await run(['--demo', 'setup', '--backup-file', backup], firstPins);
  expect(setUp).toMatchObject({ status: 0 });
  expect(readdirSync(folder).sort()).toEqual(['copie de sûreté.aes', 'état sauvé']);

  const { address } = await getAddress(createContext({ demo: true, home }), {});
  expect(await run(['--demo', 'address'])).toMatchObject({ status: 0, address });
  expect(await run(['--demo', 'backup', '-o', backup], withPin)).toMatchObject({ error: { code: 'file-exists' } });
});

test('without TAPSTACK_HOME, the state is kept under %APPDATA%', async () => {
  const { run } = wine.rig();
  const setUp = await run(['--demo', 'setup', '--backup-file', 'demo.aes'], { ...firstPins, TAPSTACK_HOME: undefined });
  expect(setUp).toMatchObject({ status: 0 });
  const appData = join(wine.prefix, 'drive_c/users', userInfo().username, 'AppData/Roaming');
  expect(readdirSync(join(appData, 'tapstack/Config/demo'))).toContain('cards.json');
});

test('a payment is signed to a file, and another library accepts the signatures', async () => {
  const { folder, home, run } = wine.rig();
  await demoWithMultisig(home);
  await run([...onRegtest, 'sample-psbt', '-o', 'à payer.psbt']);
  const signing = ['sign', 'à payer.psbt', '--yes', '-o', 'déjà signé.psbt'];
  const signed = await run([...onRegtest, ...signing], withPin);
  expect(signed).toMatchObject({ status: 0, complete: true });
  expect(readdirSync(folder)).toContain('déjà signé.psbt');
  expect(unverifiedInputsOf(signed.psbt)).toEqual([]);
});

test('a miniscript wallet is registered from a file as Notepad saves it, and is spent from', async () => {
  const { folder, home, run } = wine.rig();
  await demoWithMultisig(home);
  const { descriptor, receive } = fieldWallets.primary;
  writeFileSync(join(folder, 'héritage.txt'), `\ufeff${descriptor}\r\n`, 'utf16le');
  writeFileSync(join(folder, 'spend.psbt'), fieldPsbt('miniscript-primary'));
  const added = await run([...onRegtest, 'wallet', 'add', 'héritage.txt', '--name', 'Héritage de Zoë', '--yes']);
  expect(added).toMatchObject({ status: 0, name: 'Héritage de Zoë', address: receive[0] });
  expect(await run([...onRegtest, 'inspect', 'spend.psbt'])).toMatchObject({ wallet: 'Héritage de Zoë' });
  const signed = await run([...onRegtest, 'sign', 'spend.psbt', '--yes', '--finalize'], withPin);
  expect(signed).toMatchObject({ status: 0, complete: true, txid: expect.stringMatching(/^[0-9a-f]{64}$/) });
});

test('a card is served and reached through a named pipe', async () => {
  const { start, run } = wine.rig();
  const pipe = String.raw`\\.\pipe\tapstack-test`;
  const server = start(['simulate', '--socket', pipe]);
  const { ident, rootPubkey } = await vi.waitFor(server.printed, { timeout: 50_000 });
  const status = await run(['--emulator', pipe, '--root-cert-pubkey', rootPubkey, 'status']);
  expect(status).toMatchObject({ status: 0, ident });
});

test('programs that write at once lose no wallet', async () => {
  const { folder, home, run } = wine.rig();
  const { context } = await demoWithMultisig(home);
  const names = Object.keys(fieldWallets).sort();
  for (const name of names) writeFileSync(join(folder, name), fieldWallets[name].descriptor);
  const adding = names.map((name) => run([...onRegtest, 'wallet', 'add', name, '--name', name, '--yes']));
  expect(await Promise.all(adding)).toMatchObject(names.map((name) => ({ status: 0, name })));
  const stored = listWallets(context).map(({ name }) => name);
  expect(stored.sort()).toEqual(names);
});

test.each([
  ['echo', `echo ${demoPin}`],
  ['a quoted path', 'type "code secret.txt"'],
])('--pin-command runs in cmd.exe, with %s', async (_, command) => {
  const { folder, home, run } = wine.rig();
  await demoWithMultisig(home);
  writeFileSync(join(folder, 'code secret.txt'), `${demoPin}\r\n`);
  const backup = await run([...onRegtest, '--pin-command', command, 'backup', '-o', 'copy.aes']);
  expect(backup).toMatchObject({ status: 0 });
});

test('without the prebuilt reader driver, doctor names the build tools of Windows', async () => {
  const { run } = wine.rig();
  // These packages were installed for Linux.
  const { status, checks } = await run(['doctor']);
  expect({ status, first: checks[0] }).toMatchObject({
    status: 3,
    first: { name: 'addon', ok: false, fix: expect.stringContaining("Visual Studio's C++ build tools") },
  });
});

/** The P2WPKH inputs that lack a signature which verifies over the digest of @scure/btc-signer. */
function unverifiedInputsOf(psbt: string): number[] {
  const transaction = Transaction.fromPSBT(Buffer.from(psbt, 'base64'));
  return [...Array(transaction.inputsLength).keys()].filter((index) => {
    const { partialSig, witnessUtxo } = transaction.getInput(index);
    const [[publicKey, signature]] = partialSig;
    const digest = transaction.preimageWitnessV0(index, p2pkh(publicKey).script, 1, witnessUtxo.amount);
    return !secp256k1.verify(signature.slice(0, -1), digest, publicKey, { format: 'der', prehash: false });
  });
}
