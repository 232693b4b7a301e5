import { HDKey } from '@scure/bip32';
import { base58check } from '../../base/base58.js';
import { fromHex, hexDigitsIn, toHex } from '../../base/bytes.js';
import { decodeText } from '../../base/decode-text.js';
import { TapstackError } from '../../base/errors.js';
import { type Account, encodeXpub, fingerprintOf } from '../../bitcoin/account.js';
import { accountAddress } from '../../bitcoin/address.js';
import type { Chain } from '../../bitcoin/chain.js';
import { accountDescriptors } from '../../bitcoin/descriptor.js';
import { formatPath, type Path, samePath } from '../../bitcoin/path.js';
import { isTaprootPath, type SingleKeyType, singleKeyTypeOf } from '../../bitcoin/script-type.js';
import { decryptBackup } from '../../card/backup-cipher.js';
import { readUserFile } from '../../store/read-user-file.js';
import {
  accountName,
  defaultPathOf,
  isAccountPath,
  kindOf,
  requestedPath,
  usualPaths,
} from '../accounts/default-account.js';
import type { Warned } from '../job.js';

/** Generous for about 130 bytes, even as spaced hex in UTF-16. */
const maxBackupBytes = 16 * 1024;

const privateVersions: Readonly<Record<SingleKeyType, { readonly main: number; readonly test: number }>> = {
  p2pkh: { main: 0x0488ade4, test: 0x04358394 },
  'p2sh-p2wpkh': { main: 0x049d7878, test: 0x044a4e28 },
  p2wpkh: { main: 0x04b2430c, test: 0x045f18bc },
};

export const recoveryWarning =
  'Recovery is for a lost or broken card only. Once its backup key has been on a computer, move the coins to a new wallet.';

/** A backup and its key. */
export type RecoverRequest = {
  /** The file's bytes: binary, or hex or base64 text. */
  readonly backup: Uint8Array;
  /** The 32 hex digits printed on the card, in any letter case or grouping. */
  readonly key: string;
  /** Includes the private key in the result. */
  readonly reveal?: boolean;
  /** Default: `main`. */
  readonly chain?: Chain;
  /** The account to give the keys of. Default: the backup's own, and the chain's usual one if that is another. */
  readonly path?: string;
};

/** An account in which a card's coins may be. */
export type RecoveredAccount = {
  readonly path: string;
  /** Such as `Native segwit`. */
  readonly name: string;
  readonly xpub: string;
  /** Its first address. A multisig key has none, as its addresses depend on the other signers' keys. */
  readonly address: string | null;
  /** Its receive and change descriptors, with private keys. Only for an account that is revealed. */
  readonly descriptors?: readonly string[];
  /** Its private key, in the form that Electrum restores a wallet from. Only for an account that is revealed. */
  readonly electrumKey?: string;
};

/** What a backup holds. */
export type Recovered = Warned & {
  readonly fingerprint: string;
  /** The path that was asked for, or else the one that the card held when the backup was made. */
  readonly path: string;
  /** The public key at that path. */
  readonly xpub: string;
  /** The one asked for, the backup's own, and those that wallets usually use on the chain. */
  readonly accounts: readonly RecoveredAccount[];
  /** The master private key. Only with `reveal`. */
  readonly xprv?: string;
  /** The descriptors of the revealed accounts, in their order. Only with `reveal`. */
  readonly descriptors?: readonly string[];
};

/** Opens a backup, for a card that is lost or broken. It needs no card and stores nothing. */
export function recoverBackup(request: RecoverRequest): Recovered {
  const { backup, key, reveal = false, chain = 'main' } = request;
  const requested = requestedPath(request.path);
  const { xprv, path: stored } = decryptBackup(decodeBackup(backup), parseBackupKey(key));
  const bytes = base58check.decode(xprv);
  const master = new HDKey({ chainCode: bytes.slice(13, 45), privateKey: bytes.slice(46) });
  const fingerprint = fingerprintOf(master.publicKey as Uint8Array);
  const accountAt = (steps: Path): Account & { readonly xprv: string } => {
    const node = steps.reduce((parent, step) => parent.deriveChild(step), master);
    const [publicKey, chainCode] = [toHex(node.publicKey as Uint8Array), toHex(node.chainCode as Uint8Array)];
    return { fingerprint, path: steps, publicKey, chainCode, xprv: node.privateExtendedKey };
  };

  const path = requested ?? stored;
  const usual = defaultPathOf(chain, 'single-key', stored);
  const isSingleKey = isAccountPath(path) && kindOf(path) === 'single-key';
  // The stored path may be one that a wallet merely left on the card, so the usual account is revealed beside it.
  const revealed = !reveal ? [] : !isSingleKey ? [usual] : requested ? [path] : [path, usual];
  // A card does not know which accounts its wallets used, so a recovery shows all the likely ones.
  const paths = new Map([path, stored, ...usualPaths(chain)].map((steps) => [formatPath(steps), steps]));
  const accounts = [...paths.values()].map(accountAt).map((account): RecoveredAccount => {
    const isRevealed = revealed.some((steps) => samePath(steps, account.path));
    return { ...describe(account, chain), ...(isRevealed && privateKeysOf(account, chain)) };
  });
  const found = { fingerprint, path: formatPath(path), xpub: encodeXpub(accountAt(path), chain), accounts };
  if (!reveal) return { ...found, warnings: [recoveryWarning] };

  const note = isSingleKey
    ? `The card was left on ${found.path}, but most wallets use ${formatPath(usual)}. The keys of both are given.`
    : `${found.path} is not a single-key account, so the descriptors are for ${formatPath(usual)}. For a multisig wallet, give the master private key to its coordinator.`;
  const isPlain = revealed.every((steps) => samePath(steps, path));
  return {
    ...found,
    xprv: withVersion(master.privateExtendedKey, chain),
    descriptors: accounts.flatMap(({ descriptors = [] }) => descriptors),
    warnings: isPlain ? [recoveryWarning] : [recoveryWarning, note],
  };
}

function privateKeysOf(account: Account & { readonly xprv: string }, chain: Chain): Partial<RecoveredAccount> {
  const { receive, change } = accountDescriptors(account, chain, withVersion(account.xprv, chain));
  return {
    descriptors: [receive, change],
    electrumKey: withVersion(account.xprv, chain, singleKeyTypeOf(account.path)),
  };
}

function describe(account: Account, chain: Chain): RecoveredAccount {
  const { path } = account;
  const hasAddress = kindOf(path) === 'single-key' && !isTaprootPath(path);
  const address = hasAddress ? accountAddress(account, chain).address : null;
  return { path: formatPath(path), name: accountName(path), xpub: encodeXpub(account, chain), address };
}

/** Writes an xprv for a chain, and for Electrum with the SLIP-132 version that names its script type. */
function withVersion(xprv: string, chain: Chain, type: SingleKeyType = 'p2pkh'): string {
  const bytes = Buffer.from(base58check.decode(xprv));
  bytes.writeUInt32BE(privateVersions[type][chain === 'main' ? 'main' : 'test']);
  return base58check.encode(bytes);
}

/** The encrypted bytes in a backup's file, or on standard input for `-`. */
export async function readBackupFile(path: string, signal?: AbortSignal): Promise<Uint8Array> {
  return decodeBackup(await readUserFile(path, { what: 'a backup', maxBytes: maxBackupBytes, signal }));
}

/** The encrypted bytes of a backup file, whichever way it was saved. Ciphertext is never all printable by chance. */
function decodeBackup(file: Uint8Array): Uint8Array {
  if (file.length > maxBackupBytes) throw notABackup('it is too large');
  const text = decodeText(file);
  const hex = hexDigitsIn(text);
  const base64 = text.replace(/[\s\p{Cf}"'“”‘’]/gu, '');
  let data = file;
  if (hex !== undefined) {
    if (hex.length % 2 === 1) throw notABackup('it has an odd number of hex digits');
    data = fromHex(hex);
  } else if (/^[\w+/-]+={0,2}$/.test(base64)) {
    data = Buffer.from(base64, 'base64');
  } else if (/^[\s -~]*$/.test(text)) {
    throw notABackup('it is text, but neither hex nor base64');
  }
  if (data.length < 113) throw notABackup(data.length === 0 ? 'it is empty' : 'it is too short');
  return data;
}

function parseBackupKey(text: string): Uint8Array {
  const digits = hexDigitsIn(text);
  if (digits?.length === 32) return fromHex(digits);
  const found = digits === undefined ? 'holds other characters' : `has ${digits.length}`;
  const fix = 'It is printed on the back of the card, and is not the PIN.';
  throw new TapstackError('bad-input', `A backup key is 32 hex digits, and this one ${found}.`, fix);
}

function notABackup(reason: string): TapstackError {
  const fix = 'Give the .aes file that was saved from the card, or its hex or base64.';
  return new TapstackError('bad-input', `This is not a card's backup: ${reason}.`, fix);
}
