import { createCipheriv } from 'node:crypto';
import { base58check } from '../base/base58.js';
import { concat, utf8 } from '../base/bytes.js';
import { TapstackError } from '../base/errors.js';
import { HARDENED } from '../bitcoin/path.js';

/** What a backup holds. */
export type BackupContents = {
  /** The master private key. Whoever sees it can spend everything. */
  readonly xprv: string;
  /** The path that the card held when the backup was made. */
  readonly path: readonly number[];
};

/** The card writes larger path steps in hex. */
const largestDecimalStep = 32_768;

/** Makes a backup as a card does. `key` is the 16 bytes printed on the card. */
export function encryptBackup({ xprv, path }: BackupContents, key: Uint8Array): Uint8Array {
  const steps = path.map((step) => {
    const index = step % HARDENED;
    const digits = index > largestDecimalStep ? `0x${index.toString(16).padStart(8, '0')}` : index;
    return `${digits}${step >= HARDENED ? 'h' : ''}`;
  });
  return applyKeystream(utf8(`${xprv}\n${['m', ...steps].join('/')}\n`), key);
}

/** Opens a binary backup. Fails with `bad-input` for a wrong key or a damaged file. Later lines are ignored. */
export function decryptBackup(data: Uint8Array, key: Uint8Array): BackupContents {
  const [xprv = '', pathLine = ''] = new TextDecoder()
    .decode(applyKeystream(data, key))
    .split('\n', 2)
    .map((line) => line.trim());
  if (!/^[xt]prv/.test(xprv)) {
    throw new TapstackError(
      'bad-input',
      'This key does not open this backup.',
      'Check the 32 hex digits on the back of the card, and that the file is its backup.',
    );
  }
  const path = readPath(pathLine);
  if (!hasChecksum(xprv) || !path) {
    throw new TapstackError('bad-input', 'The key is right, but the backup is damaged.', 'Use another copy of it.');
  }
  return { xprv, path };
}

/** AES-128-CTR from a zero counter, which is its own inverse. */
function applyKeystream(data: Uint8Array, key: Uint8Array): Uint8Array {
  if (key.length !== 16) throw new TapstackError('bad-input', 'A backup key has 32 hex digits.');
  const cipher = createCipheriv('aes-128-ctr', key, new Uint8Array(16));
  return concat([cipher.update(data), cipher.final()]);
}

function hasChecksum(xprv: string): boolean {
  try {
    return xprv.length === 111 && base58check.decode(xprv).length === 78;
  } catch {
    return false;
  }
}

function readPath(line: string): number[] | undefined {
  if (!/^m(\/(0x[\da-f]{1,8}|\d{1,10})[h'])*\/?$/i.test(line)) return undefined;
  const indexes = line
    .split('/')
    .slice(1)
    .filter(Boolean)
    .map((step) => Number(step.slice(0, -1)));
  return indexes.every((index) => index < HARDENED) ? indexes.map((index) => index + HARDENED) : undefined;
}
