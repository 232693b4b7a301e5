import type { Account } from '../account.js';
import type { Chain } from '../chain.js';
import { formatPath, type Path } from '../path.js';
import type { ProofRequest } from '../proofs/bip322-request.js';
import type { Origin, Psbt } from '../psbt/psbt.js';
import type { Sighasher } from '../sighash.js';
import type { Findings } from './findings.js';
import type { CardKeys, Keyring } from './keyring.js';
import type { MultisigReader } from './multisig-wallet.js';
import type { RefusalCode, WarningCode } from './review.js';
import type { SatscardSlots } from './slots.js';
import type { WalletFinder } from './wallet-finder.js';

/** What every check of one review works with. */
export type Scope = {
  readonly psbt: Psbt;
  readonly chain: Chain;
  /** Set if the PSBT has the shape of a BIP-322 proof. */
  readonly proofRequest: ProofRequest | undefined;
  /** All that is ours: the keys of every known card, the registered wallets, and the slots of every known SATSCARD. */
  readonly keyring: Keyring;
  readonly wallets: WalletFinder;
  readonly satscards: readonly SatscardSlots[];
  readonly readMultisig: MultisigReader;
  /** The card that is to sign. At most one of these two is set. */
  readonly card: CardKeys | undefined;
  readonly satscard: SatscardSlots | undefined;
  /** That card's accounts that the PSBT names and that are not known, by their printed path. */
  readonly unreadAccounts: Map<string, Path>;
  /** Made at its first use. */
  readonly sighash: Sighasher;
  readonly warnings: Findings<WarningCode>;
  readonly refusals: Findings<RefusalCode>;
};

/** Only for a PSBT that contradicts itself or the card's keys. */
export const distrust = 'Do not sign it: the wallet that made it is faulty or has been tampered with.';

/** For a key of the card's that comes with another account's path, which is most often a slip in setting up a wallet. */
export function wrongAccount({ path }: Account): [clause: string, fix: string] {
  return [
    `gives a wrong path for a key of this card, which is in the account ${formatPath(path)}`,
    "Check the card's derivation path in your wallet, and make the transaction again.",
  ];
}

/** Whether one of the origins has the fingerprint of the card that is to sign. */
export function namesSigner({ keyring, card }: Scope, origins: readonly Origin[]): boolean {
  return card !== undefined && origins.some((origin) => keyring.cardOf(origin) === card);
}
