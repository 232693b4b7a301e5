// Which wallets we register, against which descriptors a real Bitcoin Core accepts.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { readCoordinatorFile } from '../../src/bitcoin/wallet/coordinator-file.js';
import { needsNoSignature } from '../../src/bitcoin/wallet/spending-path.js';
import { walletAddress } from '../../src/bitcoin/wallet/wallet-script.js';
import { fieldWallets } from '../support/field-wallets.js';
import { hex, signer } from '../support/psbt-builder.js';
import { randomMiniscripts } from '../support/random-miniscript.js';
import { startNode } from './regtest.js';

const folder = mkdtempSync(join(tmpdir(), 'tapstack-'));
const node = await startNode(folder, '');
afterAll(async () => {
  await node.stop();
  rmSync(folder, { recursive: true });
});

// One key has a range, as a wallet needs. The others are bare, which is quicker.
const [ranged] = /\[[^,]*\*/.exec(fieldWallets.multisig.descriptor);
const stranger = signer('stranger');
const keys = [ranged, ...Array.from({ length: 200 }, (_, index) => hex(stranger.node(`m/${index}`).publicKey))];

function read(text) {
  try {
    return readCoordinatorFile(text, 'regtest');
  } catch (error) {
    if (error.code !== 'bad-input') throw error;
    return { refusal: error.message };
  }
}

async function verdictOn(template) {
  let used = 0;
  const text = `wsh(${template.replace(/@/g, () => keys[used++])})`;
  const core = await node.rpc('getdescriptorinfo', [text]).catch((error) => error);
  const { descriptor, refusal } = read(text);
  if (refusal) return core instanceof Error ? 'both refuse' : `only we refuse ${template}: ${refusal}`;
  if (core instanceof Error) {
    const isWarnedOf = needsNoSignature(descriptor.policy) && /without signature/.test(core.message);
    return isWarnedOf ? 'needs no signature' : `only Core refuses ${template}: ${core.message.slice(-60)}`;
  }
  const [address] = await node.rpc('deriveaddresses', [core.descriptor, [0, 0]]);
  return address === walletAddress(descriptor, 'regtest') ? 'both accept' : `the addresses of ${template} differ`;
}

test('a random miniscript is refused by both or has the same address, unless it needs no signature', async () => {
  const counts = {};
  for (const template of randomMiniscripts(379, Number(process.env.DESCRIPTORS ?? 1000))) {
    const verdict = await verdictOn(template);
    counts[verdict] = (counts[verdict] ?? 0) + 1;
  }
  console.log(counts);
  expect(Object.keys(counts).sort()).toEqual(['both accept', 'both refuse', 'needs no signature']);
}, 600_000);
