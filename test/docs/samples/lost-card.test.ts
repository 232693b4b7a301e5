// Needs Debian's electrum. Nothing here goes online: the coin is handed to Electrum as a server would hand it.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { TEST_NETWORK, Transaction } from '@scure/btc-signer';
import { expect, test } from 'vitest';
import { createContext, getAddress, setUpCard } from '../../../src/operations/index.js';
import { tempFolder } from '../../support/temp-folder.js';
import { root } from '../pages.js';
import { runSamples } from './run-samples.js';

test('a coin that was sent to the card shows in the wallet that the guide restores', { timeout: 300_000 }, async () => {
  const home = tempFolder();
  const context = createContext({ demo: true, home });
  await setUpCard(context, { pin: () => '123456', newPin: () => '24681357', backupFile: join(home, 'card.aes') });
  const payment = new Transaction({ allowUnknownInputs: true });
  payment.addOutputAddress((await getAddress(context, { index: 3 })).address, 1_234_567n, TEST_NETWORK);
  payment.addInput({ txid: '11'.repeat(32), index: 0, finalScriptSig: Uint8Array.of(0x51) });

  const electrum = 'electrum --testnet --offline --wallet ./recovered';
  const seeCoins = `${electrum} addtransaction ${payment.hex}\n${electrum} listunspent | grep -F '"value": "0.01234567"'`;
  const guide = readFileSync(join(root, 'docs/lost-card.md'), 'utf8');
  await expect(runSamples(`${guide}\n\`\`\`sh\n${seeCoins}\n\`\`\`\n`)).resolves.toBeUndefined();
});
