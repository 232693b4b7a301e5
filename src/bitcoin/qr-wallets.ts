// What other wallets' scanners read, taken from their source. A form is listed only if the wallet can use all that it carries.
// The help lists these wallets, so this file stands outside qr/, which only a command that shows a code loads.
import { TapstackError } from '../base/errors.js';
import type { QrPayload } from './qr/payload.js';

/** The wallets whose scanners are known. */
export const qrWallets = ['sparrow', 'nunchuk', 'keeper', 'bluewallet', 'specter', 'cove'] as const;

/** A wallet that will scan a QR code. */
export type QrWallet = (typeof qrWallets)[number];

/** A way to show a payload, and the numbers of frames that a scanner takes it in. `plain` is the bare text, in one. */
export type QrForm = {
  readonly format: 'plain' | 'bbqr' | 'ur';
  readonly minFrames?: number;
  readonly maxFrames?: number;
};

type Scanner = { readonly title: string } & Readonly<Record<Exclude<QrPayload['kind'], 'bytes'>, readonly QrForm[]>>;

const plain: QrForm = { format: 'plain' };
const bbqr: QrForm = { format: 'bbqr' };
const ur: QrForm = { format: 'ur' };

// Keeper looks for the end only from the second frame on, and reads the count, which is in base 36, as a decimal.
const shortBbqr: QrForm = { format: 'bbqr', minFrames: 2, maxFrames: 9 };
// BlueWallet takes a ur:bytes with no part number for the first version of UR.
const splitUr: QrForm = { format: 'ur', minFrames: 2 };

/** Each list starts with the form to try first. */
const scanners: Readonly<Record<QrWallet, Scanner>> = {
  sparrow: {
    title: 'Sparrow',
    psbt: [plain, bbqr, ur],
    transaction: [plain, bbqr, ur],
    json: [plain, bbqr, ur],
    text: [plain, bbqr, ur],
  },
  // nunchukutils.cpp in libnunchuk. It reads no base64, and no descriptor from ur:bytes.
  nunchuk: {
    title: 'Nunchuk',
    psbt: [bbqr, ur],
    transaction: [plain, bbqr],
    json: [bbqr],
    text: [bbqr, plain],
  },
  // QRScanner.tsx. It takes any BBQr but JSON for a PSBT, and only BBQr gives its Coldcard reader parsed JSON.
  keeper: {
    title: 'Keeper',
    psbt: [ur, shortBbqr, plain],
    transaction: [plain],
    json: [shortBbqr],
    text: [ur, plain],
  },
  // ScanQRCode.tsx and blue_modules/ur. It decodes all but a PSBT as UTF-8, and older releases have no BBQr.
  bluewallet: {
    title: 'BlueWallet',
    psbt: [ur, bbqr, plain],
    transaction: [plain],
    json: [splitUr, bbqr, plain],
    text: [splitUr, bbqr, plain],
  },
  // qr-scanner.html. It has no BBQr, and qr_code_sign.jinja unpacks no UR but a PSBT.
  specter: {
    title: 'Specter',
    psbt: [ur, plain],
    transaction: [plain],
    json: [ur],
    text: [ur, plain],
  },
  // multi_format.rs and qr_scanner.rs. It takes ur:bytes for a wallet file.
  cove: {
    title: 'Cove',
    psbt: [bbqr, ur, plain],
    transaction: [plain, bbqr],
    json: [bbqr, ur, plain],
    text: [bbqr, ur, plain],
  },
};

/** The forms in which a wallet reads a kind of payload, the best first. With no wallet, it is every form. */
export function formsFor(wallet: QrWallet | undefined, kind: QrPayload['kind']): readonly QrForm[] {
  if (wallet === undefined) return [plain, bbqr, ur];
  return kind === 'bytes' ? [] : scanners[parseQrWallet(wallet)][kind];
}

/** A wallet's name, as its makers write it. */
export function qrWalletTitle(wallet: QrWallet): string {
  return scanners[wallet].title;
}

/** Reads a wallet's name, in any letter case. */
export function parseQrWallet(name: string): QrWallet {
  const wallet = qrWallets.find((known) => known === name.trim().toLowerCase());
  if (wallet) return wallet;
  throw new TapstackError(
    'usage',
    `tapstack does not know which QR codes "${name}" reads.`,
    `Use one of ${qrWallets.join(', ')}. For another wallet, try each QR format.`,
  );
}
