// What BBQr and UR have in common: what they carry, and how they fail.
import { TapstackError } from '../../base/errors.js';

/** What a QR code carries. `json` and `text` are in UTF-8, and `bytes` is anything whose kind is not stated. */
export type QrPayload = {
  readonly kind: 'psbt' | 'transaction' | 'json' | 'text' | 'bytes';
  readonly bytes: Uint8Array;
};

/** How far the parts that were read go. `missing` counts parts from 1, and is empty once there is a `payload`. */
export type QrProgress = {
  readonly parts: number;
  readonly missing: readonly number[];
  readonly payload: QrPayload | undefined;
};

/** BBQr can count no further, and at four frames a second this is already over five minutes. */
export const MAX_PARTS = 1295;

/** Node's zlib is slow to load, so only a job that meets a QR code pays for it. */
export function zlib(): typeof import('node:zlib') {
  return process.getBuiltinModule('node:zlib');
}

export function damagedQr(clause: string): TapstackError {
  return new TapstackError(
    'bad-input',
    `The text of the QR code is damaged: ${clause}.`,
    'Scan it again. If a barcode scanner types it, set the scanner to the layout of your keyboard.',
  );
}

export function mixedQr(): TapstackError {
  return new TapstackError(
    'bad-input',
    'Those are parts of more than one QR code.',
    'Start again, and scan only one code, without changing its size or its format.',
  );
}

export function oversizeQr(maxBytes: number): TapstackError {
  return new TapstackError(
    'bad-input',
    `The QR code unpacks to over ${maxBytes / 2 ** 20} MB, which is the limit.`,
    'Check that it is the right code.',
  );
}

/** The numbers, from 1, of the parts for whose index `has` is false. */
export function missingParts(parts: number, has: (index: number) => boolean): number[] {
  return Array.from({ length: parts }, (_, index) => index + 1).filter((number) => !has(number - 1));
}
