import type { Account } from '../account.js';
import type { Chain } from '../chain.js';
import { formatPath, isForAnotherNetwork } from '../path.js';
import type { ProofRequest } from '../proofs/bip322-request.js';
import type { Origin, Psbt, ScriptHints } from '../psbt/psbt.js';
import type { Spend } from '../psbt/spend.js';
import { scriptHashOf, witnessProgramOf } from '../script.js';
import type { Sighasher } from '../sighash.js';
import type { Findings, Place } from './findings.js';
import type { Keyring } from './keyring.js';
import type { RefusalCode, WarningCode } from './review.js';
import type { SatscardSlots } from './slots.js';
import type { WalletFinder } from './wallet-finder.js';

/** What every check of one review works with. */
export type Scope = {
  readonly psbt: Psbt;
  readonly chain: Chain;
  /** Set if the PSBT has the shape of a BIP-322 proof. */
  readonly proofRequest: ProofRequest | undefined;
  readonly keyring: Keyring;
  readonly wallets: WalletFinder;
  /** The SATSCARD that is to sign, if it is one. */
  readonly satscard: SatscardSlots | undefined;
  /** Every SATSCARD whose unsealed slots are known. */
  readonly satscards: readonly SatscardSlots[];
  /** Made at its first use. */
  readonly sighash: Sighasher;
  readonly warnings: Findings<WarningCode>;
  readonly refusals: Findings<RefusalCode>;
};

/** Only for a PSBT that contradicts itself or the card's keys. */
export const distrust = 'Do not sign it: the wallet that made it is faulty or has been tampered with.';

export const registerIt = 'Register the wallet first, with "tapstack wallet add FILE".';

/** For a key of the card's that comes with another account's path, which is most often a slip in setting up a wallet. */
export function wrongAccount({ path }: Account): [clause: string, fix: string] {
  return [
    `gives a wrong path for a key of this card, which is in the account ${formatPath(path)}`,
    "Check the card's derivation path in your wallet, and make the transaction again.",
  ];
}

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

/** Whether a script pays to another that the PSBT leaves out. That is an omission, and no sign of a lie. */
export function lacksScript(script: Uint8Array, hints: ScriptHints, rebuilt: Spend | undefined): boolean {
  if (rebuilt || hints.witnessScript) return false;
  if (scriptHashOf(script) && !hints.redeemScript) return true;
  const segwit = witnessProgramOf(scriptHashOf(script) && hints.redeemScript ? hints.redeemScript : script);
  return segwit?.version === 0 && segwit.program.length === 32;
}
