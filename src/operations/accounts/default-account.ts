import type { Chain } from '../../bitcoin/chain.js';
import {
  defaultAccountPath,
  formatPath,
  HARDENED,
  hardened,
  isForAnotherNetwork,
  isHardened,
  multisigAccountPath,
  type Path,
  parseAccountPath,
  parsePath,
  samePath,
} from '../../bitcoin/path.js';
import {
  isMultisigPath,
  isTaprootPath,
  purposes,
  refuseTaprootPath,
  type SingleKeyType,
  singleKeyTypeOf,
  singleKeyTypes,
} from '../../bitcoin/script-type.js';
import type { Context } from '../context.js';

/** Whether an account's keys spend alone, or together with other signers'. */
export type AccountKind = 'single-key' | 'multisig';

/** Nunchuk keeps its escrow keys under this BIP-48 account. */
const ESCROW_ACCOUNT = 9999;

const typeNames: Readonly<Record<SingleKeyType, string>> = {
  p2wpkh: 'Native segwit',
  'p2sh-p2wpkh': 'Nested segwit',
  p2pkh: 'Legacy',
};

/** What wallets call an account of this kind, such as `Native segwit`. */
export function accountName(path: Path): string {
  if (isTaprootPath(path)) return 'Taproot';
  return isMultisigPath(path) ? 'Multisig key' : typeNames[singleKeyTypeOf(path)];
}

export function kindOf(path: Path): AccountKind {
  return isMultisigPath(path) ? 'multisig' : 'single-key';
}

/** Whether a path is an account at all. Wallets do not look below the master key, and the card cannot do Taproot. */
export function isAccountPath(path: Path): boolean {
  return path.length > 0 && path.every(isHardened) && !isTaprootPath(path);
}

/**
 * The account that a job means when no path is named. Other wallets leave any path on a card, so the stored one counts
 * only if it is a native segwit account of this chain. Otherwise it is the chain's first such account. Nunchuk, for
 * example, usually leaves `m/44h/0h/0h`, although its wallet uses another account.
 */
export function defaultPathOf(
  chain: Chain,
  kind: AccountKind,
  stored: Path,
  keptDefaults: readonly string[] = [],
): Path {
  const kept = keptDefaults.map(parsePath).find((path) => kindOf(path) === kind && !isForAnotherNetwork(path, chain));
  if (kept) return kept;
  const nativeSegwit = kind === 'multisig' ? multisigAccountPath : defaultAccountPath;
  const account = (stored[2] ?? 0) % HARDENED;
  const isEscrow = kind === 'multisig' && account === ESCROW_ACCOUNT;
  return !isEscrow && samePath(stored, nativeSegwit(chain, account)) ? stored : nativeSegwit(chain);
}

/** The accounts that wallets usually use on a chain. */
export function usualPaths(chain: Chain): Path[] {
  const singleKey = singleKeyTypes.map((type) => defaultAccountPath(chain).with(0, hardened(purposes[type])));
  return [...singleKey, multisigAccountPath(chain), multisigAccountPath(chain).with(3, hardened(1))];
}

/** The first of {@link usualPaths} under each name, for a menu. */
export function usualAccounts(chain: Chain): { readonly name: string; readonly path: string }[] {
  const accounts = usualPaths(chain).map((path) => ({ name: accountName(path), path: formatPath(path) }));
  return accounts.filter(({ name }, at) => accounts.findIndex((other) => other.name === name) === at);
}

/** Tells an owner who named no path that the card was left on another account, which may be the one that they want. */
export function otherAccountNotice({ wording }: Context, used: Path, stored: Path): string {
  const other = formatPath(stored);
  return `This is ${formatPath(used)}, but the card was left on ${other}. ${wording({ code: 'choose-path', path: other })}`;
}

/** Reads a path that the user asked for, so that a bad one is refused before the card is touched. */
export function requestedPath(text: string | undefined): Path | undefined {
  if (text === undefined) return undefined;
  const path = parseAccountPath(text);
  refuseTaprootPath(path);
  return path;
}

export function networkWarnings({ chain }: Context, path: Path): string[] {
  if (!isForAnotherNetwork(path, chain)) return [];
  return [`${formatPath(path)} is a path for another network than "${chain}", where wallets will not look for it.`];
}
