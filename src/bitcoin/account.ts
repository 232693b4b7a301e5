import { secp256k1 } from '@noble/curves/secp256k1.js';
import { HDKey } from '@scure/bip32';
import { base58check } from '../base/base58.js';
import { fromHex, toHex, view } from '../base/bytes.js';
import { TapstackError } from '../base/errors.js';
import type { Chain } from './chain.js';
import { hash160 } from './hashes.js';
import type { Path } from './path.js';
import type { MultisigType, SingleKeyType } from './script-type.js';
import { draw, noteDerived } from './work-budget.js';

/** A BIP-32 public key, in lower-case hex. */
export type ExtendedKey = {
  readonly publicKey: string;
  readonly chainCode: string;
};

/** An extended public key and where it comes from. It belongs to no network. */
export type Account = ExtendedKey & {
  /** The fingerprint of the master key, in lower-case hex. */
  readonly fingerprint: string;
  readonly path: Path;
};

const plainVersions = { main: 0x0488b21e, test: 0x043587cf };

// SLIP-132: Electrum and some multisig importers take the script type from these version bytes.
const versions: Readonly<Record<SingleKeyType | MultisigType, typeof plainVersions>> = {
  p2pkh: plainVersions,
  p2sh: plainVersions,
  'p2sh-p2wpkh': { main: 0x049d7cb2, test: 0x044a5262 },
  p2wpkh: { main: 0x04b24746, test: 0x045f1cf6 },
  'p2sh-p2wsh': { main: 0x0295b43f, test: 0x024289ef },
  p2wsh: { main: 0x02aa7ed3, test: 0x02575483 },
};

const XPUB_BYTES = 78;

/**
 * Writes an account's key as an xpub or tpub, or with `slip132` as the ypub, zpub and so on of that script type.
 * The parent fingerprint is zero, as in the card's own answer, except right below the master key: there it is known,
 * and Electrum rejects any other.
 */
export function encodeXpub(
  account: ExtendedKey & { readonly path: Path; readonly fingerprint?: string },
  chain: Chain,
  slip132: SingleKeyType | MultisigType = 'p2pkh',
): string {
  const bytes = Buffer.alloc(XPUB_BYTES);
  bytes.writeUInt32BE(versions[slip132][chain === 'main' ? 'main' : 'test'], 0);
  bytes.writeUInt8(account.path.length, 4);
  if (account.path.length === 1) bytes.set(fromHex(account.fingerprint ?? ''), 5);
  bytes.writeUInt32BE(account.path.at(-1) ?? 0, 9);
  bytes.set(fromHex(account.chainCode), 13);
  bytes.set(fromHex(account.publicKey), 45);
  return base58check.encode(bytes);
}

/** A valid xpub or tpub as the zpub, Zpub and so on of a script type, with all else in it unchanged. */
export function slip132Form(xpub: string, chain: Chain, type: SingleKeyType | MultisigType): string {
  const bytes = view(base58check.decode(xpub));
  bytes.writeUInt32BE(versions[type][chain === 'main' ? 'main' : 'test'], 0);
  return base58check.encode(bytes);
}

/** Reads an extended public key of any network or script type: as text, or as the 78 bytes that the card sends. */
export function decodeXpub(xpub: string | Uint8Array): ExtendedKey {
  const bytes = view(typeof xpub === 'string' ? decodeBase58(xpub) : xpub);
  if (bytes.length !== XPUB_BYTES || !isPublicKey(bytes.subarray(45))) {
    // The text is not repeated: it may be a private key.
    throw new TapstackError('bad-input', 'That is not an extended public key, or it has a typing error.');
  }
  return { publicKey: toHex(bytes.subarray(45)), chainCode: toHex(bytes.subarray(13, 45)) };
}

/** Whether the bytes are a point on the curve, compressed or not. */
export function isPublicKey(bytes: Uint8Array): boolean {
  // It takes a square root, which is about a fifth of a derivation.
  draw('key', 0.2);
  return secp256k1.utils.isValidPublicKey(bytes);
}

/** The fingerprint of a public key. That of the master key names a wallet in descriptors and PSBTs. */
export function fingerprintOf(publicKey: string | Uint8Array): string {
  return toHex(hash160(typeof publicKey === 'string' ? fromHex(publicKey) : publicKey).subarray(0, 4));
}

export function sameKey(a: ExtendedKey, b: ExtendedKey): boolean {
  return a.publicKey === b.publicKey && a.chainCode === b.chainCode;
}

/** The public key some unhardened steps below a key. */
export function derivePublicKey(key: ExtendedKey, subpath: Path): Uint8Array {
  return createDeriver()(key, subpath);
}

export type Deriver = (key: ExtendedKey, subpath: Path) => Uint8Array;

/** A {@link derivePublicKey} that works out each node once, however many keys lie below it. */
export function createDeriver(): Deriver {
  const nodes = new Map<string, HDKey>();
  function nodeAt(key: ExtendedKey, subpath: Path): HDKey {
    const id = `${key.publicKey}${key.chainCode}/${subpath.join('/')}`;
    const step = subpath.at(-1);
    const known = nodes.get(id);
    draw(known ? 'item' : 'key');
    if (known) return known;
    const node =
      step === undefined
        ? new HDKey({ publicKey: fromHex(key.publicKey), chainCode: fromHex(key.chainCode) })
        : nodeAt(key, subpath.slice(0, -1)).deriveChild(step);
    nodes.set(id, node);
    noteDerived(node.publicKey as Uint8Array);
    return node;
  }
  return (key, subpath) => nodeAt(key, subpath).publicKey as Uint8Array;
}

function decodeBase58(text: string): Uint8Array {
  try {
    return base58check.decode(text.trim());
  } catch {
    return new Uint8Array();
  }
}
