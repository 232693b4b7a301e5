import { toHex } from '../../base/bytes.js';
import { keyFor, simulatorPin } from '../../card/simulator/factory.js';

/** What would be printed on the back of the demo card. */
export const demoCard: { readonly pin: string; readonly backupKey: string } = {
  pin: simulatorPin,
  backupKey: toHex(keyFor('backup', 'demo').subarray(0, 16)),
};

/** Stands in for a random chain code, so that the demo card has the same keys and addresses everywhere. */
export const demoChainCode: string = toHex(keyFor('chain code', 'demo'));
