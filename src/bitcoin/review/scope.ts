import type { Chain } from '../chain.js';
import { isForAnotherNetwork } from '../path.js';
import type { Origin, Psbt } from '../psbt/psbt.js';
import type { Findings, Place } from './findings.js';
import type { Keyring } from './keyring.js';
import type { RefusalCode, WarningCode } from './review.js';

/** What every check of one review works with. */
export type Scope = {
  readonly psbt: Psbt;
  readonly chain: Chain;
  readonly keyring: Keyring;
  readonly warnings: Findings<WarningCode>;
  readonly refusals: Findings<RefusalCode>;
};

export const distrust = 'Do not sign it: the wallet that made it is faulty or has been tampered with.';

export function warnOfOtherNetwork({ chain, warnings }: Scope, place: Place, { path }: Pick<Origin, 'path'>): void {
  if (!isForAnotherNetwork(path, chain)) return;
  // A signature is good on every chain, so a "test" transaction on a main path spends real coins.
  const risk = chain === 'main' ? '' : '; a key on a main-chain path can spend real coins';
  warnings.addAt(
    place,
    'other-network',
    `has a path for another network than ${chain}${risk}`,
    'Check that the wallet is on the same network.',
  );
}
