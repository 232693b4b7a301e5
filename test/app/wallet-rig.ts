import { addWallet, importCard } from '../../src/operations/index.js';
import { NEW_PIN } from '../support/app-rig.js';
import { fieldWallets, multisigPath } from '../support/field-wallets.js';
import { prepareOnce } from '../support/prepare-once.js';

export const withMultisigKey = ({ context }) => importCard(context, { pin: () => NEW_PIN, path: multisigPath });

/** Options of `startApp`: the demo card, in a 2-of-3 named Family. Bitcoin Core gave that its addresses on regtest. */
export const inFamily = {
  isSetUp: true,
  card: { delays: undefined, unlucky: false },
  options: { chain: 'regtest' },
  prepare: (rig) =>
    prepareOnce(rig.home, 'in Family', async () => {
      await withMultisigKey(rig);
      await addWallet(rig.context, { source: fieldWallets.multisig.descriptor, name: 'Family' });
    }),
};
