// A final input has no key origins, so a wallet could pass off a coin of ours as another person's, and get each of two
// coins signed in a round of its own, with the same change taken off the cost both times. Each round searches up to past
// the coins that it spends, so the round of the later coin finds the earlier one.
import { toHex } from '../../base/bytes.js';
import type { Account, Deriver } from '../account.js';
import type { Path } from '../path.js';
import type { KeyOrigin, PsbtInput } from '../psbt/psbt.js';
import { type PlainSpend, rebuildSpend } from '../psbt/spend.js';
import { pushesOf } from '../script.js';
import { isMultisigPath } from '../script-type.js';
import type { Sighasher } from '../sighash.js';
import { isValidScriptSignature } from '../signature.js';
import type { TxOutput } from '../transaction.js';

/** What a final input with a single key holds. The signature is not verified yet. */
export type FinalKey = {
  readonly key: Uint8Array;
  readonly signature: Uint8Array;
  readonly spend: PlainSpend;
  readonly sats: bigint;
};

type KeyPlace = { readonly account: Account; readonly subpath: Path };

const LOOK_AHEAD = 250;
const MOST_INDEXES_SEARCHED = 2_000;

/** `undefined` unless the input is final, and shows the one key that its coin pays to. */
export function finalKeyOf(source: PsbtInput, coin: TxOutput | undefined): FinalKey | undefined {
  const { final } = source;
  const [signature, key] = (final && (final.witness.length > 0 ? final.witness : pushesOf(final.scriptSig))) ?? [];
  const spend = coin && key && rebuildSpend(coin.script, source, [key]);
  return coin && signature && key && spend?.form === 'single' ? { key, signature, spend, sats: coin.sats } : undefined;
}

export function isSigned({ key, signature, spend, sats }: FinalKey, index: number, sighash: Sighasher): boolean {
  return isValidScriptSignature(signature, sighash(index, { ...spend, sats }), key);
}

/** The receive and change keys of single-key accounts, from the first to some way past `spent`, by their hex. */
export function keysNear(
  accounts: readonly Account[],
  spent: readonly KeyPlace[],
  derive: Deriver,
): Map<string, KeyOrigin> {
  const highest = spent.reduce((most, { subpath }) => Math.max(most, subpath.at(-1) ?? 0), 0);
  const keys = new Map<string, KeyOrigin>();
  for (const account of accounts.filter(({ path }) => !isMultisigPath(path))) {
    for (let index = 0; index < Math.min(highest + LOOK_AHEAD, MOST_INDEXES_SEARCHED); index++) {
      for (const branch of [0, 1]) {
        const publicKey = derive(account, [branch, index]);
        const path = [...account.path, branch, index];
        keys.set(toHex(publicKey), { publicKey, fingerprint: account.fingerprint, path });
      }
    }
  }
  return keys;
}

/** Whether {@link keysNear} can ever come to a key. */
export function isSearchable({ account, subpath }: KeyPlace): boolean {
  const [branch = 0, index = 0] = subpath;
  return !isMultisigPath(account.path) && subpath.length === 2 && branch <= 1 && index < MOST_INDEXES_SEARCHED;
}
