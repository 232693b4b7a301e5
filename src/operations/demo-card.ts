import { bytesToHex } from '@noble/hashes/utils.js';
import { keyFor, simulatorPin } from '../card/simulator/factory.js';

/** What would be printed on the back of the demo card. */
export const demoCard: { readonly pin: string; readonly backupKey: string } = {
  pin: simulatorPin,
  backupKey: bytesToHex(keyFor('backup', 'demo').subarray(0, 16)),
};

/** Stands in for a random chain code, so that the demo card has the same keys and addresses everywhere. */
export const demoChainCode: string = bytesToHex(keyFor('chain code', 'demo'));
