import { HDKey } from '@scure/bip32';
import { base58check } from '../base/base58.js';
import { fromHex, toHex } from '../base/bytes.js';
import { decodeText } from '../base/decode-text.js';
import { TapstackError } from '../base/errors.js';
import { type Account, encodeXpub, fingerprintOf } from '../bitcoin/account.js';
import type { Chain } from '../bitcoin/chain.js';
import { accountDescriptors } from '../bitcoin/descriptor.js';
import { defaultAccountPath, formatPath, type Path } from '../bitcoin/path.js';
import { isMultisigPath, isTaprootPath } from '../bitcoin/script-type.js';
import { decryptBackup } from '../card/backup-cipher.js';
import { hexDigitsIn } from './chain-code.js';
import type { Warned } from './job.js';

/** Generous for about 130 bytes, even as spaced hex in UTF-16. */
export const maxBackupBytes = 16 * 1024;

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
};

/** What a backup holds. */
export type Recovered = Warned & {
  readonly fingerprint: string;
  /** The path that the card held when the backup was made. */
  readonly path: string;
  /** The public key at that path. */
  readonly xpub: string;
  /** The master private key. Only with `reveal`. */
  readonly xprv?: string;
  /** The receive and the change descriptor, with private keys. Only with `reveal`. */
  readonly descriptors?: readonly string[];
};

/** Opens a backup, for a card that is lost or broken. It needs no card and stores nothing. */
export function recoverBackup({ backup, key, reveal = false, chain = 'main' }: RecoverRequest): Recovered {
  const { xprv, path } = decryptBackup(decodeBackup(backup), parseBackupKey(key));
  const bytes = base58check.decode(xprv);
  const versions = chain === 'main' ? undefined : { private: 0x04358394, public: 0x043587cf };
  const master = new HDKey({ chainCode: bytes.slice(13, 45), privateKey: bytes.slice(46), versions });
  const fingerprint = fingerprintOf(master.publicKey as Uint8Array);
  const accountAt = (steps: Path): Account & { readonly xprv: string } => {
    const node = steps.reduce((parent, step) => parent.deriveChild(step), master);
    const [publicKey, chainCode] = [toHex(node.publicKey as Uint8Array), toHex(node.chainCode as Uint8Array)];
    return { fingerprint, path: steps, publicKey, chainCode, xprv: node.privateExtendedKey };
  };

  const found = { fingerprint, path: formatPath(path), xpub: encodeXpub(accountAt(path), chain) };
  if (!reveal) return { ...found, warnings: [recoveryWarning] };
  const isSingleKey = path.length > 0 && !isMultisigPath(path) && !isTaprootPath(path);
  const account = accountAt(isSingleKey ? path : defaultAccountPath(chain));
  const { receive, change } = accountDescriptors(account, chain, account.xprv);
  const otherAccount = `${found.path} is not a single-key segwit or legacy account, so the descriptors are for ${formatPath(account.path)}. Give the xprv to the wallet that used the card.`;
  const warnings = isSingleKey ? [recoveryWarning] : [recoveryWarning, otherAccount];
  return { ...found, xprv: master.privateExtendedKey, descriptors: [receive, change], warnings };
}

/** The encrypted bytes of a backup file, whichever way it was saved. Ciphertext is never all printable by chance. */
export function decodeBackup(file: Uint8Array): Uint8Array {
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
