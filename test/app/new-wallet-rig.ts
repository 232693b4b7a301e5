import { HDKey } from '@scure/bip32';
import { SimulatedCard } from '../../src/card/simulator/simulated-card.js';
import { scanCard } from '../../src/operations/facade.js';
import { prepareOnce } from '../support/prepare-once.js';
import { withMultisigKey } from './wallet-rig.js';

const cosigner = HDKey.fromMasterSeed(Buffer.alloc(32, 1), { private: 0x04358394, public: 0x043587cf });
export const cosignerKey = `[4ba43603/48h/1h/0h/2h]${cosigner.derive("m/48'/1'/0'/2'").publicExtendedKey}`;
export const cosignerSecret = cosigner.privateExtendedKey;

/** Options of `startApp`: two remembered cards, of which the second has not had its multisig key read. */
export function withTwoCards() {
  const second = new SimulatedCard({ seed: 'second', setUp: true, unlucky: false });
  return {
    isSetUp: true,
    label: 'Home',
    card: { delays: undefined, unlucky: false },
    others: [second],
    prepare: (rig) =>
      prepareOnce(rig.home, 'two cards', async () => {
        await withMultisigKey(rig);
        await scanCard(rig.context, { ident: second.ident });
      }),
  };
}
