// Bitcoin Core signs the copies, and its own combiner, finalizer and mempool judge what we make of them.
import { createHash } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { HDKey } from '@scure/bip32';
import { afterAll, expect, test } from 'vitest';
import { combineCopies } from '../../src/bitcoin/combine/combine-copies.js';
import { parseWalletDescriptor } from '../../src/bitcoin/wallet/wallet-descriptor.js';
import { walletAddress } from '../../src/bitcoin/wallet/wallet-script.js';
import { trimmed } from '../support/signed-copies.js';
import { startNode } from './regtest.js';

const folder = mkdtempSync(join(tmpdir(), 'tapstack-'));
const node = await startNode(folder, '');
afterAll(async () => {
  await node.stop();
  rmSync(folder, { recursive: true });
});

const testVersions = { private: 0x04358394, public: 0x043587cf };
const keyOf = (letter) => HDKey.fromMasterSeed(createHash('sha256').update(letter).digest(), testVersions);
/** The descriptor, with the private key of one letter. */
const written = (template, signer = '') =>
  template.replace(
    /[A-Z]/g,
    (letter) => `${keyOf(letter)[letter === signer ? 'privateExtendedKey' : 'publicExtendedKey']}/0/*`,
  );

test.each([
  { template: 'wsh(sortedmulti(2,A,B,C))' },
  { template: 'sh(wsh(multi(2,C,B,A)))' },
  { template: 'wsh(or_d(multi(2,A,B,C),and_v(v:pkh(D),older(2))))' },
  { template: 'wsh(thresh(2,pk(A),s:pk(B),s:pk(C),sln:older(2)))' },
  { template: 'wsh(or_d(pk(B),and_v(v:pkh(A),and_v(v:pkh(C),older(2)))))', sequence: 2 },
])('$template', async ({ template, sequence = 0xfffffffd }) => {
  const wallet = parseWalletDescriptor(written(template));
  const address = walletAddress(wallet, 'regtest', { index: 3 });
  await node.fund(address, 0.01);
  await node.mine(1);
  const [{ txid, vout }] = (await node.rpc('scantxoutset', ['start', [`addr(${address})`]])).unspents;
  const bare = await node.rpc('createpsbt', [[{ txid, vout, sequence }], { [node.payee]: 0.0099 }]);
  const signedBy = async (letter) => {
    const descriptors = [{ desc: written(template, letter), range: 5 }];
    return (await node.rpc('descriptorprocesspsbt', { psbt: bare, descriptors, finalize: false })).psbt;
  };
  const [first, second] = [await signedBy('A'), await signedBy('C')];
  const theirs = await node.rpc('combinepsbt', [[first, second]]);
  const { hex } = await node.rpc('finalizepsbt', [theirs]);
  const final = (await node.rpc('finalizepsbt', [theirs, false])).psbt;
  const combine = (sources, finalize = true) =>
    combineCopies(
      sources.map((source) => ({ name: 'a copy', source })),
      [wallet],
      { finalize },
    );

  expect(combine([trimmed(Buffer.from(second, 'base64')), first])).toMatchObject({ hex, psbt: final, findings: [] });
  expect(combine([final, first])).toMatchObject({ hex, psbt: final, findings: [] });
  for (const other of [second, final])
    expect(await node.rpc('finalizepsbt', [combine([first, other], false).psbt])).toMatchObject({ hex });
  expect(await node.rpc('testmempoolaccept', [[hex]])).toMatchObject([{ allowed: true }]);
});
