import { sameBytes, toHex } from '../../base/bytes.js';
import { type Deriver, decodeXpub, type ExtendedKey } from '../account.js';
import { formatPath, type Path, samePath } from '../path.js';
import type { KeyOrigin, Psbt, ScriptHints } from '../psbt/psbt.js';
import type { PlainSpend } from '../psbt/spend.js';
import type { OurKey } from './keyring.js';

/**
 * Who holds the keys of a multisig script that is not registered.
 *
 * A cosigner's fingerprint proves nothing, as anyone can write it beside a key of their own. An xpub does: nobody can
 * make up one that derives a given key, so an xpub that derives an input's key is the real cosigner's.
 */
export type MultisigWallet = {
  /** The script type, the quorum, and each cosigner's origin and xpub. It is the same for each script of a wallet. */
  readonly id: string;
  /** The xpub that derives each key, in the script's order, where the PSBT has one. */
  readonly xpubs: readonly (string | undefined)[];
  readonly sorted: boolean;
};

export type MultisigReader = (spend: PlainSpend, hints: ScriptHints, ours: readonly OurKey[]) => MultisigWallet;

export function createMultisigReader(psbt: Psbt, derive: Deriver): MultisigReader {
  // Cosigners can share a name, as when a wallet gives them all a fingerprint of zeros.
  const listed = new Map<string, Uint8Array[]>();
  for (const { fingerprint, path, xpub } of psbt.xpubs) {
    const alike = listed.get(rootName(fingerprint, path)) ?? [];
    alike.push(xpub);
    listed.set(rootName(fingerprint, path), alike);
  }
  const decoded = new Map<string, ExtendedKey[]>();

  function provenXpub({ fingerprint, path, publicKey }: KeyOrigin, subpath: Path): ExtendedKey | undefined {
    // Every cosigner takes the same steps as we do; any other steps could hide the coin from its owners. With no
    // steps at all, the chain code would go untested.
    if (subpath.length === 0 || !samePath(path.slice(-subpath.length), subpath)) return undefined;
    const name = rootName(fingerprint, path.slice(0, -subpath.length));
    if (!decoded.has(name)) decoded.set(name, (listed.get(name) ?? []).flatMap(decodeIfSound));
    return decoded.get(name)?.find((xpub) => sameBytes(derive(xpub, subpath), publicKey));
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
    const xpubs = cosigners.map(({ xpub }) => xpub && xpub.publicKey + xpub.chainCode);
    return {
      id: [spend.type, spend.required, ...cosigners.map(({ name }) => name).sort(), ...xpubs.toSorted()].join(' '),
      xpubs,
      sorted: hexKeys.join() === hexKeys.toSorted().join(),
    };
  };
}

function rootName(fingerprint: string, path: Path): string {
  return `${fingerprint}:${formatPath(path)}`;
}

function decodeIfSound(xpub: Uint8Array): ExtendedKey[] {
  try {
    return [decodeXpub(xpub)];
  } catch {
    return [];
  }
}
