// From three cards to a confirmed payment, with a real Bitcoin Core as the wallet that watches them.
import { expect, onTestFinished, test } from 'vitest';
import { demoWallet, orderedPairs } from '../support/demo-wallet.js';
import { tempFolder } from '../support/temp-folder.js';
import { startNode } from './regtest.js';

test('Core imports a wallet of three cards, and accepts what each pair signs', { timeout: 300_000 }, async () => {
  const { wallet, tapstack, exported, signApart } = await demoWallet('regtest');
  const node = await startNode(tempFolder(), '');
  onTestFinished(() => node.stop());
  const watcher = await node.createWallet('family', { blank: true, disable_private_keys: true });
  const imported = await watcher('importdescriptors', [JSON.parse((await exported('core')).text)]);
  expect(imported).toMatchObject([{ success: true }, { success: true }]);
  expect(await watcher('getnewaddress')).toBe(wallet.address);
  const [receive] = await node.rpc('deriveaddresses', [(await exported('descriptor')).text.trim(), 0]);
  expect(receive).toEqual([wallet.address]);
  await node.fund(wallet.address, 1);

  // Each payment spends the change of the one before.
  for (const { first, second } of orderedPairs) {
    const { psbt, fee } = await watcher('walletcreatefundedpsbt', {
      outputs: { [node.payee]: 0.1 },
      options: { fee_rate: 10 },
    });
    expect(await tapstack(['inspect', '-'], { input: psbt })).toMatchObject({
      wallet: 'family',
      spentSats: 10_000_000 + Math.round(fee * 1e8),
      warnings: [],
    });
    for (const card of [first, second]) expect(await signApart(card, psbt)).toMatchObject({ complete: false });
    const { hex, txid } = await tapstack(['combine', first, second, '--finalize']);
    expect(await node.rpc('sendrawtransaction', [hex]), `${first}, then ${second}`).toBe(txid);
    await node.mine(1);
    expect(await watcher('gettransaction', [txid])).toMatchObject({ confirmations: 1 });
  }
  expect(await watcher('getbalance')).toBeCloseTo(0.4, 3);
});
