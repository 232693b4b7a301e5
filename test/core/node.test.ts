// The executable and its demo card against a real Bitcoin Core. Run it with `npm run test:core`.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { HDKey } from '@scure/bip32';
import { afterAll, describe, expect, test } from 'vitest';
import { INPUT } from '../../src/bitcoin/psbt/fields.js';
import { readCoordinatorFile } from '../../src/bitcoin/wallet/coordinator-file.js';
import { writeWalletDescriptor } from '../../src/bitcoin/wallet/wallet-descriptor.js';
import { walletAddress } from '../../src/bitcoin/wallet/wallet-script.js';
import { demoPin, demoWithMultisig, fieldWallets } from '../support/field-wallets.js';
import { base64, edit, hex } from '../support/psbt-builder.js';
import { executable } from '../support/run-cli.js';
import { startNode } from './regtest.js';

const folder = mkdtempSync(join(tmpdir(), 'tapstack-'));
const { home } = await demoWithMultisig(join(folder, 'home'));
const script = join(folder, 'tapstack');
writeFileSync(
  script,
  `#!/bin/sh\nTAPSTACK_HOME='${home}' TAPSTACK_PIN=${demoPin} exec '${process.execPath}' '${executable}' --demo "$@"\n`,
  { mode: 0o700 },
);
const node = await startNode(folder, script);
afterAll(async () => {
  await node.stop();
  rmSync(folder, { recursive: true });
});

function tapstack(args, input) {
  const { stdout, stderr, status } = spawnSync(script, ['--chain', 'regtest', '--json', ...args], {
    input,
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(stdout || stderr);
  return JSON.parse(stdout);
}

const verdictOn = async (raw) => (await node.rpc('testmempoolaccept', [[raw]]))[0];

test('the node has no peers', async () => {
  expect(await node.rpc('getnetworkinfo')).toMatchObject({ networkactive: false, connections: 0 });
});

test('as an external signer, it confirms addresses of each type, pays and bumps a fee', async () => {
  for (const purpose of [49, 44]) tapstack(['import', '--path', `m/${purpose}h/1h/0h`]);
  expect((await node.rpc('enumeratesigners')).signers).toMatchObject([{ fingerprint: 'ea606ba0' }]);
  const wallet = await node.createWallet('card', { disable_private_keys: true, external_signer: true });
  for (const address_type of ['bech32', 'p2sh-segwit', 'legacy']) {
    const address = await wallet('getnewaddress', { address_type });
    expect(await wallet('walletdisplayaddress', [address])).toEqual({ address });
    expect(tapstack(['owns', address])).toMatchObject({ index: 0, change: false });
    await node.fund(address, 1);
  }
  const { txid } = await wallet('send', { outputs: { [node.payee]: 2.5 } });
  const bumped = await wallet('bumpfee', [txid]);
  expect(await node.rpc('getrawmempool')).toEqual([bumped.txid]);
});

const [, card] = /(\[ea606ba0[^\]]*\]\w+)/.exec(fieldWallets.multisig.descriptor);
const testVersions = { private: 0x04358394, public: 0x043587cf };
const cosigners = Array.from({ length: 19 }, (_, at) => HDKey.fromMasterSeed(Buffer.alloc(32, at + 1), testVersions));
const secret = Buffer.alloc(32, 7);
const digest = createHash('sha256').update(secret).digest();

/** Fills in a script: A is the card, and B to T are cosigners, of whom Core holds `held`. A 2 takes other branches. */
function descriptorOf(shape, held = '') {
  return shape.replace(/\b([A-T])(2?)\b/g, (_, letter, again) => {
    const cosigner = cosigners[letter.charCodeAt(0) - 66];
    const key =
      letter === 'A' ? card : held.includes(letter) ? cosigner.privateExtendedKey : cosigner.publicExtendedKey;
    return `${key}/${again ? '<2;3>' : '<0;1>'}/*`;
  });
}

describe('a payment from a registered wallet is reviewed with no alarm, finalized and accepted', () => {
  test.each([
    ['2-of-3', 'wsh(sortedmulti(2,A,B,C))', 'B'],
    ['nested', 'sh(wsh(multi(2,C,A,B)))', 'C'],
    ['legacy', 'sh(sortedmulti(2,A,B,C))', 'B'],
    ['11-of-15', 'wsh(sortedmulti(11,A,B,C,D,E,F,G,H,I,J,K,L,M,N,O))', 'BCDEFGHIJK'],
    ['primary', 'wsh(or_d(pk(A),and_v(v:pkh(B),older(20))))', ''],
    ['heir', 'wsh(or_d(pk(B),and_v(v:pkh(A),older(20))))', '', { older: 20 }],
    ['timelocked', 'sh(wsh(and_v(v:multi(2,A,B,C),older(5))))', 'C', { older: 5 }],
    ['twice-now', 'wsh(or_d(multi(2,A,B,C),and_v(v:thresh(1,pkh(A2),a:pkh(B2)),older(9))))', 'C'],
    ['twice-later', 'wsh(or_i(and_v(v:thresh(1,pkh(B2),a:pkh(A2)),older(9)),multi(2,A,B,C)))', '', { older: 9 }],
    ['decaying', 'wsh(thresh(3,pk(A),s:pk(B),s:pk(C),sln:older(3),sln:older(50)))', 'B', { older: 3 }],
    ['dated', 'wsh(andor(pk(A),after(400),pk(B)))', '', { after: 400 }],
    ['secret', `wsh(and_v(v:pk(A),sha256(${hex(digest)})))`, ''],
  ])('%s', async (name, shape, held, { older, after } = {}) => {
    const wallet = await node.createWallet(name, { blank: true, disable_private_keys: held === '' });
    const body = descriptorOf(shape, held);
    const desc = `${body}#${(await node.rpc('getdescriptorinfo', [body])).checksum}`;
    expect(await wallet('importdescriptors', [[{ desc, active: true, timestamp: 'now' }]])).toMatchObject([
      { success: true },
    ]);
    const type = shape.startsWith('wsh') ? 'bech32' : shape.startsWith('sh(wsh') ? 'p2sh-segwit' : 'legacy';
    const address = await wallet('getnewaddress', { address_type: type });
    const listed = JSON.stringify(await wallet('listdescriptors'));
    expect(tapstack(['wallet', 'add', '-', '--yes'], listed)).toMatchObject({ name, address });
    await node.fund(address, 0.5);

    const [{ txid, vout }] = await wallet('listunspent');
    const funded = await wallet('walletcreatefundedpsbt', {
      // Core cannot tell the size of a witness whose secret it lacks.
      inputs: [{ txid, vout, sequence: older, ...(name === 'secret' && { weight: 400 }) }],
      outputs: { [node.payee]: 0.1 },
      locktime: after,
      options: { fee_rate: 10, change_type: type },
    });
    const cosigned = await wallet('walletprocesspsbt', { psbt: funded.psbt, finalize: false });
    const psbt = base64(
      edit(
        Buffer.from(cosigned.psbt, 'base64'),
        ({ inputs }) => name === 'secret' && inputs[0].push({ type: INPUT.sha256, keyData: digest, value: secret }),
      ),
    );
    const feeSats = Math.round(funded.fee * 1e8);
    const review = tapstack(['inspect', '-'], psbt);
    expect(review).toMatchObject({
      wallet: name,
      spentSats: 10_000_000 + feeSats,
      warnings: [],
      inputs: [{ needs: null }],
    });

    const signed = tapstack(['sign', '-', '--yes', '--finalize'], psbt);
    if (older || after) {
      expect((await verdictOn(signed.hex))['reject-reason']).toMatch(/non-(BIP68-)?final/);
      await node.mine(older ?? after - (await node.rpc('getblockcount')));
    }
    const verdict = await verdictOn(signed.hex);
    expect(verdict).toMatchObject({ allowed: true, txid: signed.txid });
    expect(review.feeRate / (feeSats / verdict.vsize)).toBeCloseTo(1, 1);

    // Core can finish our signatures too.
    const finished = await node.rpc('finalizepsbt', [tapstack(['sign', '-', '--yes'], psbt).psbt]);
    expect(await verdictOn(finished.hex)).toMatchObject({ allowed: true });
  });
});

test.each([
  'wsh(multi(17,A,B,C,D,E,F,G,H,I,J,K,L,M,N,O,P,Q,R,S,T))',
  'wsh(t:or_c(pk(A),and_v(v:pk(B),v:older(65535))))',
  'wsh(and_b(pk(A),a:and_n(pkh(B),after(1893456000))))',
  'wsh(or_b(c:pk_k(A),ac:pk_h(B)))',
  'wsh(and_v(vc:pk_h(A),and_v(vj:multi(1,B,C),n:older(4194305))))',
  'wsh(and_v(v:pk(A),thresh(2,pk(B),s:pk(C),sndv:older(128))))',
  'wsh(and_v(v:thresh(2,pk(A),s:pk(B),s:pk(C)),u:after(17)))',
  `wsh(and_v(v:hash160(${'11'.repeat(20)}),and_v(v:ripemd160(${'22'.repeat(20)}),and_v(v:hash256(${'33'.repeat(32)}),pk(A)))))`,
])("%s has Core's addresses and checksum", async (shape) => {
  const { descriptor } = readCoordinatorFile(descriptorOf(shape), 'regtest');
  const ours = [false, true].map((change) =>
    [0, 1].map((index) => walletAddress(descriptor, 'regtest', { index, change })),
  );
  expect(ours).toEqual(await node.rpc('deriveaddresses', [writeWalletDescriptor(descriptor), 1]));
});
