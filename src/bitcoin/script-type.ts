import { TapstackError } from '../base/errors.js';
import { formatPath, hardened, type Path, purposeOf } from './path.js';

/** The kinds of script that one key spends. */
export type SingleKeyType = 'p2wpkh' | 'p2sh-p2wpkh' | 'p2pkh';

/** The ways to wrap a multisig script. */
export type MultisigType = 'p2wsh' | 'p2sh-p2wsh' | 'p2sh';

export const singleKeyTypes: readonly SingleKeyType[] = ['p2wpkh', 'p2sh-p2wpkh', 'p2pkh'];

/** The purpose under which wallets look for each kind (BIP-84, BIP-49, BIP-44). */
export const purposes: Readonly<Record<SingleKeyType, number>> = { p2wpkh: 84, 'p2sh-p2wpkh': 49, p2pkh: 44 };

const multisigPurposes = new Set<number | undefined>([45, 48, 87]);

/** Whether the path is one that wallets keep for multisig (BIP-45, BIP-48, BIP-87). */
export function isMultisigPath(path: Path): boolean {
  return multisigPurposes.has(purposeOf(path));
}

/** Whether the path is one that wallets keep for segwit nested in P2SH (BIP-49, BIP-48). */
export function isNestedPath(path: Path): boolean {
  return purposeOf(path) === 49 || (purposeOf(path) === 48 && path[3] === hardened(1));
}

export function isTaprootPath(path: Path): boolean {
  return purposeOf(path) === 86;
}

export function taprootRefusal(): TapstackError {
  return new TapstackError(
    'refused',
    'The card makes only ECDSA signatures and Taproot needs Schnorr, so coins sent to a Taproot wallet would be stuck.',
    'Use a native segwit account, such as m/84h/0h/0h.',
  );
}

/** Throws if the path is a Taproot account (BIP-86). */
export function refuseTaprootPath(path: Path): void {
  if (isTaprootPath(path)) throw taprootRefusal();
}

/** The kind of address that an account holds: its purpose decides, and native segwit is the default. */
export function singleKeyTypeOf(path: Path): SingleKeyType {
  refuseTaprootPath(path);
  if (isMultisigPath(path)) {
    throw new TapstackError(
      'refused',
      `${formatPath(path)} is a multisig account, whose addresses depend on the other signers' keys.`,
      'Use the multisig export, or a single-key account such as m/84h/0h/0h.',
    );
  }
  return singleKeyTypes.find((type) => purposes[type] === purposeOf(path)) ?? 'p2wpkh';
}
