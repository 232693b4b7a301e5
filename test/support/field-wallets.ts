import { mkdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { createContext, importCard, setUpCard } from '../../src/operations/index.js';
import { prepareOnce } from './prepare-once.js';
import { tempFolder } from './temp-folder.js';

const fieldFile = (name) => fileURLToPath(new URL(`../fixtures/wallets/${name}`, import.meta.url));
export const fieldPsbt = (name) => readFileSync(fieldFile(`${name}.psbt`));

/** Four wallets that hold the demo card's key, with the addresses that Bitcoin Core 31.99 gave them on regtest. */
export const fieldWallets = JSON.parse(readFileSync(fieldFile('descriptors.json'), 'utf8'));

export const multisigPath = 'm/48h/1h/0h/2h';
export const demoPin = '654321';

/** The demo card after a default set-up, with its multisig account remembered. */
export async function demoWithMultisig(home = tempFolder()) {
  mkdirSync(home, { recursive: true });
  const open = () => createContext({ demo: true, home, chain: 'regtest' });
  const pin = () => demoPin;
  await prepareOnce(home, 'demo with multisig', async () => {
    const context = open();
    await setUpCard(context, { pin: () => '123456', newPin: pin, backupFile: `${home}/demo.aes` });
    await importCard(context, { pin, path: multisigPath });
  });
  return { context: open(), pin, home };
}
