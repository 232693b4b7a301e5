import { sameBytes } from '../../base/bytes.js';
import { createDeriver } from '../account.js';
import { isHardened, samePath } from '../path.js';
import type { Origin } from '../psbt/psbt.js';
import type { Spend } from '../psbt/spend.js';
import { branchCount, type WalletDescriptor } from '../wallet/wallet-descriptor.js';
import { stepsOf } from '../wallet/wallet-key.js';
import { walletScriptAt } from '../wallet/wallet-script.js';
import { creditKeys, draw } from '../work-budget.js';

export type MiniscriptFinder = (script: Uint8Array, origins: readonly Origin[]) => Spend | undefined;

/**
 * Finds a coin's script in the miniscript wallets, with no card's keys. The key origins say at which address to look,
 * and the descriptor alone is the proof.
 */
export function createMiniscriptFinder(descriptors: readonly WalletDescriptor[]): MiniscriptFinder {
  const derive = createDeriver();
  let wallets = descriptors.filter(({ form }) => form === 'miniscript');
  return (script, origins) => {
    for (const wallet of wallets) {
      for (let branch = 0; branch < branchCount(wallet); branch++) {
        for (const index of indexesOn(wallet, branch, origins)) {
          const found = walletScriptAt(wallet, branch, index, derive);
          if (!sameBytes(found.script, script)) continue;
          creditKeys(found.keys);
          // Most inputs are of one wallet, and trying another means deriving its keys.
          wallets = [wallet, ...wallets.filter((other) => other !== wallet)];
          return found.spend;
        }
      }
    }
    return undefined;
  };
}

/** The last steps of the origins that end as a key's path does on this branch. */
function indexesOn({ keys }: WalletDescriptor, branch: number, origins: readonly Origin[]): Set<number> {
  draw('item', keys.length * origins.length);
  const endings = keys.filter(({ ranged }) => ranged).map((key) => stepsOf(key, branch));
  const fitting = origins.filter(({ path }) =>
    endings.some((steps) => samePath(path.slice(-1 - steps.length, -1), steps)),
  );
  return new Set(fitting.flatMap(({ path }) => path.slice(-1)).filter((index) => !isHardened(index)));
}
