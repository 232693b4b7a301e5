import { sameBytes } from '../../base/bytes.js';
import { TapstackError } from '../../base/errors.js';
import { type Account, createDeriver, type Deriver } from '../account.js';
import { addressOfScript } from '../address.js';
import type { Chain } from '../chain.js';
import { addressSubpath, isHardened, type Path } from '../path.js';
import { type Spend, singleKeySpend, wrapping } from '../psbt/spend.js';
import { multisigScript, singleKeyScript, wrapScript } from '../script.js';
import { miniscriptScript } from './miniscript.js';
import { branchCount, type WalletDescriptor } from './wallet-descriptor.js';
import { publicKeyAt, stepsOf, type WalletKey } from './wallet-key.js';

/** One address of a wallet. */
export type WalletScript = {
  readonly script: Uint8Array;
  readonly spend: Spend;
  /** In the descriptor's order, which is not the script's if that is sorted. */
  readonly keys: readonly Uint8Array[];
};

/** A key of a wallet that is proven to be an account's. */
export type OwnKey = {
  /** Its place in the descriptor's list of keys. */
  readonly key: number;
  readonly account: Account;
  /** For each branch, the steps from the account to an address, without the index. */
  readonly branches: readonly Path[];
};

/** The script of an address. Branch 0 receives, and branch 1 is for change. */
export function walletScriptAt(
  descriptor: WalletDescriptor,
  branch: number,
  index: number,
  derive: Deriver,
): WalletScript {
  const keys = descriptor.keys.map((key) => publicKeyAt(key, branch, index, derive));
  if (descriptor.form === 'single') {
    const [key] = keys as [Uint8Array];
    return { script: singleKeyScript(descriptor.type, key), spend: singleKeySpend(descriptor.type, key), keys };
  }
  const { type } = descriptor;
  if (descriptor.form === 'miniscript') {
    const { form, template, policy } = descriptor;
    const inner = miniscriptScript(template, keys);
    return { script: wrapScript(type, inner), spend: { form, template, policy, keys, ...wrapping(type, inner) }, keys };
  }
  const multisig = { required: descriptor.required, keys: descriptor.sorted ? keys.toSorted(Buffer.compare) : keys };
  const inner = multisigScript(multisig);
  return { script: wrapScript(type, inner), spend: { form: 'multisig', ...multisig, ...wrapping(type, inner) }, keys };
}

/** One of a wallet's receive or change addresses. */
export function walletAddress(
  descriptor: WalletDescriptor,
  chain: Chain,
  { index = 0, change = false }: { readonly index?: number; readonly change?: boolean } = {},
): string {
  const [branch = 0] = addressSubpath(index, change);
  if (branch >= branchCount(descriptor)) {
    throw new TapstackError(
      'bad-input',
      'The wallet was registered without change addresses.',
      'Remove it, and register it with both its receive and its change descriptor.',
    );
  }
  return addressOfScript(walletScriptAt(descriptor, branch, index, createDeriver()).script, chain) as string;
}

/** The keys of a wallet that derive from the accounts, whatever fingerprint the descriptor gives them. */
export function ownKeysOf(descriptor: WalletDescriptor, accounts: readonly Account[], derive: Deriver): OwnKey[] {
  const branches = Array.from({ length: branchCount(descriptor) }, (_, branch) => branch);
  return descriptor.keys.flatMap((key, place) => {
    const above = plainStepsAbove(key);
    // A child's key tests the chain code too.
    const isOwnedBy = (account: Account): boolean =>
      (above.length > 0 || account.publicKey === key.publicKey) &&
      sameBytes(derive(account, [...above, ...stepsOf(key, 0), 0]), publicKeyAt(key, 0, 0, derive));
    const account = key.ranged ? accounts.find(isOwnedBy) : undefined;
    return account
      ? [{ key: place, account, branches: branches.map((branch) => ownSteps(descriptor, place, branch)) }]
      : [];
  });
}

/** The steps from an account to the addresses of a branch, for the key that is at this place in the descriptor. */
export function ownSteps({ keys }: WalletDescriptor, place: number, branch: number): Path {
  const key = keys[place] as WalletKey;
  return [...plainStepsAbove(key), ...stepsOf(key, branch)];
}

/** An xpub may lie some plain steps below its account. */
function plainStepsAbove({ origin }: WalletKey): Path {
  return origin?.path.slice(origin.path.findLastIndex(isHardened) + 1) ?? [];
}
