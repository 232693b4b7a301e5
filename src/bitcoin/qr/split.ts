import { isAscii } from 'node:buffer';
import { toHex, view } from '../../base/bytes.js';
import { splitBbqr } from './bbqr.js';
import type { QrPayload } from './payload.js';
import { splitUr } from './ur.js';

/** The ways to spread a payload over several QR codes. */
export const qrFormats = ['bbqr', 'ur'] as const;

/** The name of a format for animated QR codes. */
export type QrFormat = (typeof qrFormats)[number];

/** How to split a payload. */
export type QrOptions = {
  /** Default: the bare text if it fits in one code, and otherwise BBQr. */
  readonly format?: QrFormat | undefined;
  /** The most modules that a code may have on a side, without its margin. Default, and at most: 125. */
  readonly maxModules?: number | undefined;
};

/** A payload as the texts of QR codes, to be shown in a loop. */
export type QrSeries = {
  readonly format: QrFormat | 'plain';
  readonly frames: readonly string[];
  /** The QR version that holds every frame. Drawing them all at it keeps the picture still. */
  readonly version: number;
};

// The upper-case characters that each version holds at error correction level L. Denser codes are hard to scan.
const capacities = [
  25, 47, 77, 114, 154, 195, 224, 279, 335, 395, 468, 535, 619, 667, 758, 854, 938, 1046, 1153, 1249, 1352, 1460, 1588,
  1704, 1853, 1990, 2132,
];

/** Splits a payload into the fewest QR codes of a given size. It gives `undefined` if they would be too many. */
export function splitForQr(payload: QrPayload, { format, maxModules = 125 }: QrOptions = {}): QrSeries | undefined {
  const capacity = capacities.findLast((_, index) => 21 + 4 * index <= maxModules);
  if (capacity === undefined) return undefined;
  const versionFor = (length: number): number => capacities.findIndex((each) => each >= length) + 1;

  const plain = format === undefined ? plainForm(payload, capacity) : undefined;
  // Any other text takes 8 bits a character, where upper case takes 5.5, and up to 5 more for its length.
  const plainLength = plain === undefined ? Infinity : Math.ceil((plain.length * 8 + 5) / 5.5);
  if (plain !== undefined && plainLength <= capacity) {
    return { format: 'plain', frames: [plain], version: versionFor(plainLength) };
  }
  const frames = (format === 'ur' ? splitUr : splitBbqr)(payload, capacity);
  const longest = Math.max(0, ...(frames ?? []).map(({ length }) => length));
  return frames && { format: format ?? 'bbqr', frames, version: versionFor(longest) };
}

/** What wallets expect in a single code. Scanners guess at the character set, so only ASCII is safe there. */
function plainForm({ kind, bytes }: QrPayload, capacity: number): string | undefined {
  if (bytes.length > capacity) return undefined;
  if (kind === 'psbt') return view(bytes).toString('base64');
  if (kind === 'transaction') return toHex(bytes);
  return kind !== 'bytes' && isAscii(bytes) ? view(bytes).toString() : undefined;
}
