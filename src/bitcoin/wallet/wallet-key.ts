import { base58check } from '../../base/base58.js';
import { fromHex, toHex, view } from '../../base/bytes.js';
import { TapstackError } from '../../base/errors.js';
import { type Deriver, isPublicKey } from '../account.js';
import type { Chain } from '../chain.js';
import { formatPath, isHardened, type Path, parsePath, samePath } from '../path.js';
import type { Origin } from '../psbt/psbt.js';
import { badWallet } from './expression.js';

/** All test chains share their key versions. */
export type KeyNetwork = 'main' | 'test';

/** One key of a descriptor (BIP-380, BIP-389). */
export type WalletKey = {
  /** Where the descriptor says that it comes from, which proves nothing. */
  readonly origin: Origin | undefined;
  /** An xpub, a tpub, or a bare public key in hex. */
  readonly encoded: string;
  readonly publicKey: string;
  /** A bare public key has none. */
  readonly extended: { readonly chainCode: string; readonly network: KeyNetwork } | undefined;
  /** The steps below the xpub: for receiving, and for change if they differ. */
  readonly branches: readonly Path[];
  /** Whether an address's index follows those steps. */
  readonly ranged: boolean;
};

// The plain version comes first, then those of SLIP-132.
const publicVersions: Readonly<Record<KeyNetwork, readonly [number, ...number[]]>> = {
  main: [0x0488b21e, 0x049d7cb2, 0x04b24746, 0x0295b43f, 0x02aa7ed3],
  test: [0x043587cf, 0x044a5262, 0x045f1cf6, 0x024289ef, 0x02575483],
};

const XPUB_BYTES = 78;
const XPUB_LENGTH = 111;
const MAX_STEPS = 16;
const MAX_KEY_LENGTH = 512;

export function networkOf(chain: Chain): KeyNetwork {
  return chain === 'main' ? 'main' : 'test';
}

export function privateKeyRefusal(): TapstackError {
  return new TapstackError(
    'refused',
    'The wallet file holds a private key, and tapstack stores none.',
    'Export the wallet with public keys only, and keep that other file secret.',
  );
}

/** Reads a key expression. `number` counts from 1, and names the key in an error. */
export function parseWalletKey(text: string, number: number): WalletKey {
  return parseKeyExpression(text, (reason) => badWallet(`key ${number} ${reason}`));
}

/** Reads a key expression. `bad` makes the error from a reason such as `is malformed`. */
export function parseKeyExpression(text: string, bad: (reason: string) => TapstackError): WalletKey {
  function pathOf(steps: string): Path {
    try {
      const path = parsePath(`m${steps}`);
      if (path.length <= MAX_STEPS) return path;
    } catch {
      // The path's own error would quote it.
    }
    throw bad('has a malformed path');
  }

  const match = /^(?:\[([0-9a-f]{8})(?:\/m)?(\/[^\]]*)?\])?([0-9a-z]+)(\/.*)?$/i.exec(text);
  if (!match || text.length > MAX_KEY_LENGTH) throw bad('is malformed');
  const [, fingerprint, originSteps = '', written = '', tail = ''] = match;
  const origin = fingerprint ? { fingerprint: fingerprint.toLowerCase(), path: pathOf(originSteps) } : undefined;
  const key = decodeKey(written);
  if (!key) throw bad('is not an xpub or a compressed public key, or has a typing error');
  if (!key.extended && tail !== '') throw bad('is a bare public key, so no path can follow it');

  // BIP-129 and BIP-388 shorten the usual two branches to "/**".
  const steps = tail.replace(/^\/\*\*$/, '/<0;1>/*');
  const ranged = /\/\*[hH']?$/.test(steps);
  const fixedSteps = steps.replace(/\/\*[hH']?$/, '');
  const [multipath = '', choices] = /<([^>]*)>/.exec(fixedSteps) ?? [];
  const branches = (choices?.split(';') ?? ['']).map((step) => pathOf(fixedSteps.replace(multipath, () => step)));
  if (choices !== undefined && branches.length !== 2)
    throw bad('must have two branches, one to receive and one for change');
  if (/\*.$/.test(steps) || branches.flat().some(isHardened)) {
    throw bad('has a hardened step after its xpub, which only a private key can follow');
  }
  return { ...key, origin, branches, ranged };
}

function decodeKey(text: string): Pick<WalletKey, 'encoded' | 'publicKey' | 'extended'> | undefined {
  if (/^0[23][0-9a-f]{64}$/i.test(text)) {
    const publicKey = text.toLowerCase();
    return isPublicKey(fromHex(publicKey)) ? { encoded: publicKey, publicKey, extended: undefined } : undefined;
  }
  const bytes = decodeBase58(text);
  const isWif = [33, 34].includes(bytes.length) && [0x80, 0xef].includes(bytes[0] ?? 0);
  if (isWif || (bytes.length === XPUB_BYTES && bytes[45] === 0)) throw privateKeyRefusal();
  if (bytes.length !== XPUB_BYTES || !isPublicKey(bytes.subarray(45))) return undefined;
  const network = (['main', 'test'] as const).find((name) => publicVersions[name].includes(bytes.readUInt32BE()));
  if (!network) return undefined;
  bytes.writeUInt32BE(publicVersions[network][0]);
  const extended = { chainCode: toHex(bytes.subarray(13, 45)), network };
  return { encoded: base58check.encode(bytes), publicKey: toHex(bytes.subarray(45)), extended };
}

/** Why Bitcoin Core refuses a key that we can read, if it does. */
export function keyFlaw({ encoded, extended, branches: [receive = [], change] }: WalletKey): string | undefined {
  if (change && samePath(receive, change)) return 'names the same branch twice';
  const [depth, ...lineage] = extended ? decodeBase58(encoded).subarray(4, 13) : [];
  const isFalseMaster = depth === 0 && lineage.some((byte) => byte !== 0);
  return isFalseMaster ? 'says both that it is a master key and that it has a parent' : undefined;
}

/** Whether an xpub's own record of its depth and its last step agrees with the path that it is said to have. */
export function fitsOrigin({ encoded, extended, origin }: WalletKey): boolean {
  if (!extended || !origin) return false;
  const bytes = decodeBase58(encoded);
  return bytes.readUInt8(4) === origin.path.length && bytes.readUInt32BE(9) === (origin.path.at(-1) ?? 0);
}

/** Whether a key receives on `/0/*` and takes change on `/1/*`, as most programs assume. */
export function hasUsualBranches({ branches, ranged }: WalletKey): boolean {
  return ranged && branches.join(';') === '0;1';
}

function decodeBase58(text: string): Buffer {
  try {
    // Decoding takes time in the square of the length.
    return view(base58check.decode(text.slice(0, XPUB_LENGTH + 1)));
  } catch {
    return Buffer.alloc(0);
  }
}

/** A key as Bitcoin Core reads it. Its two branches differ in at most one step. */
export function writeWalletKey({
  origin,
  encoded,
  branches: [receive = [], change = receive],
  ranged,
}: WalletKey): string {
  const source = origin ? `[${origin.fingerprint}${formatPath(origin.path).slice(1)}]` : '';
  const steps = receive.map((step, at) => (step === change[at] ? step : `<${step};${change[at]}>`));
  return [source + encoded, ...steps, ...(ranged ? ['*'] : [])].join('/');
}

/** The steps below a key's xpub on a branch, without the index. */
export function stepsOf({ branches }: WalletKey, branch: number): Path {
  return branches[branch] ?? branches[0] ?? [];
}

/** The public key that a descriptor's key gives to one address. */
export function publicKeyAt(key: WalletKey, branch: number, index: number, derive: Deriver): Uint8Array {
  const { publicKey, extended, ranged } = key;
  if (!extended) return fromHex(publicKey);
  return derive({ publicKey, chainCode: extended.chainCode }, [...stepsOf(key, branch), ...(ranged ? [index] : [])]);
}
