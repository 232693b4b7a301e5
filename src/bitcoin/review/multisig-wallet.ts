import { sameBytes, toHex } from '../../base/bytes.js';
import { decodeXpub, type ExtendedKey } from '../account.js';
import { formatPath, type Path, samePath } from '../path.js';
import type { KeyOrigin, ScriptHints } from '../psbt/psbt.js';
import type { Spend } from '../psbt/spend.js';
import type { CheckedInput } from './check-input.js';
import type { OurKey } from './keyring.js';
import type { Scope } from './scope.js';

/**
 * Who holds the keys of a multisig script.
 *
 * A cosigner's fingerprint proves nothing, as anyone can write it beside a key of their own. An xpub does: nobody can
 * make up one that derives a given key, so an xpub that derives an input's key is the real cosigner's.
 */
export type MultisigWallet = {
  /** The script type, the quorum and each cosigner's claimed origin. */
  readonly claimed: string;
  /** The xpub that derives each key, in the script's order, where the PSBT has one. */
  readonly xpubs: readonly (string | undefined)[];
  readonly sorted: boolean;
};

export type WalletReader = (spend: Spend, hints: ScriptHints, ours: readonly OurKey[]) => MultisigWallet;

export function createWalletReader({ psbt, keyring }: Scope): WalletReader {
  const listed = new Map(psbt.xpubs.map(({ fingerprint, path, xpub }) => [rootName(fingerprint, path), xpub]));
  const decoded = new Map<string, ExtendedKey | undefined>();

  function provenXpub({ fingerprint, path, publicKey }: KeyOrigin, subpath: Path): ExtendedKey | undefined {
    // Every cosigner takes the same steps as we do; any other steps could hide the coin from its owners. With no
    // steps at all, the chain code would go untested.
    if (subpath.length === 0 || !samePath(path.slice(-subpath.length), subpath)) return undefined;
    const name = rootName(fingerprint, path.slice(0, -subpath.length));
    if (!decoded.has(name)) decoded.set(name, decodeIfSound(listed.get(name)));
    const xpub = decoded.get(name);
    return xpub && sameBytes(keyring.derive(xpub, subpath), publicKey) ? xpub : undefined;
  }

  return (spend, { origins }, ours) => {
    const { subpath } = ours[0] as OurKey;
    const cosigners = spend.keys.map((key) => {
      const own = ours.find((candidate) => sameBytes(candidate.publicKey, key) && samePath(candidate.subpath, subpath));
      if (own) return { name: formatPath(own.account.path), xpub: own.account };
      const origin = origins.find(({ publicKey }) => sameBytes(publicKey, key));
      if (!origin) return { name: '?', xpub: undefined };
      const root = origin.path.slice(0, Math.max(0, origin.path.length - subpath.length));
      return { name: rootName(origin.fingerprint, root), xpub: provenXpub(origin, subpath) };
    });
    const hexKeys = spend.keys.map(toHex);
    return {
      claimed: [spend.type, spend.required, ...cosigners.map(({ name }) => name).sort()].join(' '),
      xpubs: cosigners.map(({ xpub }) => xpub && xpub.publicKey + xpub.chainCode),
      sorted: hexKeys.join() === hexKeys.toSorted().join(),
    };
  };
}

/** Equal for two scripts that are of one wallet, as far as can be told. */
export function walletId({ claimed, xpubs }: MultisigWallet): string {
  return `${claimed} ${xpubs.toSorted().join()}`;
}

/** A multisig wallet that the transaction spends from. */
export type SpentWallet = {
  readonly wallet: MultisigWallet;
  /** The output scripts of its inputs, in hex. */
  readonly scripts: Set<string>;
  inputCount: number;
  provenSats: number;
};

/** Groups our multisig inputs by {@link walletId}. */
export function spentWallets(inputs: readonly CheckedInput[], readWallet: WalletReader): Map<string, SpentWallet> {
  const wallets = new Map<string, SpentWallet>();
  for (const { spend, source, keys, coin, shown } of inputs) {
    if (!spend?.multisig || !coin || keys.length === 0) continue;
    const wallet = readWallet(spend, source, keys);
    const spent = wallets.get(walletId(wallet)) ?? { wallet, scripts: new Set(), inputCount: 0, provenSats: 0 };
    spent.scripts.add(toHex(coin.script));
    spent.inputCount++;
    if (shown.proven) spent.provenSats += Number(coin.sats);
    wallets.set(walletId(wallet), spent);
  }
  return wallets;
}

function rootName(fingerprint: string, path: Path): string {
  return `${fingerprint}:${formatPath(path)}`;
}

function decodeIfSound(xpub: Uint8Array | undefined): ExtendedKey | undefined {
  try {
    return xpub && decodeXpub(xpub);
  } catch {
    return undefined;
  }
}
