// Needs Debian's electrum and python3-electrum. Nothing here goes online.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fromHex } from '../../src/base/bytes.js';
import { addSignatures } from '../../src/bitcoin/psbt/add-signatures.js';
import { parsePsbt } from '../../src/bitcoin/psbt/parse-psbt.js';
import { writePsbt } from '../../src/bitcoin/psbt/write-psbt.js';
import {
  addWallet,
  exportWallet,
  getAddress,
  inspectPsbt,
  signMessage,
  signUnattended,
  verifyMessage,
} from '../../src/operations/index.js';
import { cardWithOwner } from '../support/card-with-owner.js';
import { listAddresses, peer } from '../support/electrum.js';
import { demoWithMultisig, fieldPsbt, fieldWallets } from '../support/field-wallets.js';

const singleKeyPaths = ['m/84h/0h/0h', 'm/49h/0h/0h', 'm/44h/0h/0h'];

test.each([...singleKeyPaths.map((path) => [path, 'main']), ['m/84h/1h/0h', 'test']])(
  'Electrum opens our export of %s on %s, and lists the same addresses',
  async (path, chain) => {
    const { context, pin, folder } = await cardWithOwner({ chain });
    const wallet = join(folder, 'wallet.json');
    writeFileSync(wallet, (await exportWallet(context, { format: 'electrum', path, pin })).text);
    const listed = listAddresses(wallet, chain);

    const range = (count, change) =>
      Array.from({ length: count }, (_, index) => getAddress(context, { path, index, change }));
    const ours = await Promise.all([...range(20, false), ...range(10, true)]);
    expect(listed).toEqual(ours.map(({ address }) => address));
  },
);

async function roundTrip({ context, pin }, wallet, type) {
  const made = peer('pay', wallet);
  const signed = await signUnattended(context, { review: inspectPsbt(context, made.psbt), pin });
  expect(signed.review).toMatchObject({ feeSats: 2000, warnings: [], inputs: [{ type }, { type }] });
  expect(signed.review.outputs.filter(({ change }) => change).map(({ address }) => address)).toEqual(made.change);
  expect(made.change).toHaveLength(1);

  const checked = peer('check', { ...wallet, psbt: signed.psbt });
  expect(checked.valid).toEqual([true, true]);

  // With any signature that Electrum's cosigner added, our final transaction is Electrum's byte for byte.
  const all = checked.signatures.flatMap((pairs, input) =>
    pairs.map(([key, signature]) => ({ input, publicKey: fromHex(key), signature: fromHex(signature) })),
  );
  const complete = writePsbt(addSignatures(parsePsbt(Buffer.from(signed.psbt, 'base64')).maps, all));
  const final = await signUnattended(context, { review: inspectPsbt(context, complete), pin, finalize: true });
  expect({ hex: final.hex, txid: final.txid }).toEqual({ hex: checked.hex, txid: checked.txid });
}

test.each([
  ['p2wpkh', singleKeyPaths[0]],
  ['p2sh-p2wpkh', singleKeyPaths[1]],
  ['p2pkh', singleKeyPaths[2]],
])("our signatures of Electrum's %s PSBT verify against its own sighash", async (type, path) => {
  const rig = await cardWithOwner();
  const { text } = await exportWallet(rig.context, { format: 'electrum', path, pin: rig.pin });
  await roundTrip(rig, { walletFile: text }, type);
});

test("so do those of a wallet that has only the account's xpub", async () => {
  const rig = await cardWithOwner();
  const file = JSON.parse((await exportWallet(rig.context, { format: 'electrum', pin: rig.pin })).text);
  const keystore = { ...file.keystore, derivation: null, root_fingerprint: null };
  await roundTrip(rig, { walletFile: JSON.stringify({ ...file, keystore }) }, 'p2wpkh');
});

test.each([
  ['p2wsh', 'm/48h/0h/0h/2h'],
  ['p2sh-p2wsh', 'm/48h/0h/0h/1h'],
  ['p2sh', 'm/45h'],
])("our signatures of Electrum's 2-of-3 %s PSBT verify against its own sighash", async (type, path) => {
  const rig = await cardWithOwner();
  const file = JSON.parse((await exportWallet(rig.context, { format: 'multisig', path, pin: rig.pin })).text);
  const name = type.replace('-', '_');
  const multisig = { xpub: file[name], path: file[`${name}_deriv`], fingerprint: file.xfp.toLowerCase() };
  await roundTrip(rig, { multisig }, type);

  // Registered from Electrum's SLIP-132 keys, the wallet needs no xpubs in the PSBT.
  const { keys, first } = peer('pay', { multisig });
  const lines = keys.map(([fingerprint, derivation, xpub]) => `Derivation: ${derivation}\n${fingerprint}: ${xpub}`);
  const source = ['Policy: 2 of 3', `Format: ${type}`, ...lines].join('\n');
  expect((await addWallet(rig.context, { source })).address).toBe(first);
  await roundTrip(rig, { multisig, xpubs: false }, type);
});

test('so do our signatures for miniscript', async () => {
  const { context, pin } = await demoWithMultisig();
  for (const { descriptor } of Object.values(fieldWallets)) await addWallet(context, { source: descriptor });
  for (const name of ['miniscript-primary', 'miniscript-sweep', 'miniscript-timelock']) {
    const { psbt } = await signUnattended(context, { review: inspectPsbt(context, fieldPsbt(name)), pin });
    expect(peer('witness', { psbt }).valid).toEqual([true]);
  }
});

test.each(['', 'Grüße, 世界 🙂\r\nsecond line ', 'long '.repeat(100)])(
  'messages verify both ways (%#)',
  async (text) => {
    const { context, pin } = await cardWithOwner();
    const signed = [];
    for (const path of singleKeyPaths) signed.push(await signMessage(context, { pin, path, text }));
    const mixedUp = { address: signed[0].address, signature: signed[1].signature };
    const theirs = peer('messages', { text, signed: [...signed, mixedUp] });
    expect(theirs.valid).toEqual([true, true, true, false]);
    const verdicts = (message) =>
      theirs.signed.map(({ address, signature }) => verifyMessage(address, signature, message));
    expect({ ownText: verdicts(text), otherText: verdicts(`${text}.`) }).toEqual({
      ownText: Array(4).fill(true),
      otherText: Array(4).fill(false),
    });
  },
);
