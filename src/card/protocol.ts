import { defaultAccountPath, type Path } from '../bitcoin/path.js';

// The constants of Coinkite's tap protocol that the client and the simulator share.

/** Every command that tapstack sends. `select` is the ISO 7816 applet selection. */
export type CommandName =
  | 'select'
  | 'status'
  | 'certs'
  | 'check'
  | 'new'
  | 'read'
  | 'derive'
  | 'xpub'
  | 'sign'
  | 'backup'
  | 'change'
  | 'wait'
  | 'nfc'
  | 'unseal'
  | 'dump';

/** The `code` of an error reply. */
export const replyCodes = {
  unluckyNumber: 205,
  badArguments: 400,
  badAuth: 401,
  needsAuth: 403,
  unknownCommand: 404,
  invalidCommand: 405,
  invalidState: 406,
  weakNonce: 417,
  badCbor: 422,
  backupFirst: 425,
  rateLimited: 429,
} as const;

/** The path of a card that has just picked its key: m/84h/0h/0h. */
export const defaultPath: Path = defaultAccountPath('main');

/** The card's counter stops here. */
export const maxBackups = 127;

/** Firmware before 1.0.0 may pick a new nonce without reporting it. */
export function reportsEveryNonce(version: string): boolean {
  return /^[1-9]\d*\./.test(version);
}

/** Compares firmware versions by their numbers, so that 1.0.10 is later than 1.0.3. */
export function isAtLeast(version: string, oldest: string): boolean {
  const [ours, theirs] = [version, oldest].map((text) =>
    text.split('.').reduce((sum, part) => sum * 1000 + Number(part), 0),
  );
  return (ours as number) >= (theirs as number);
}
