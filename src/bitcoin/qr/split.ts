import { isAscii } from 'node:buffer';
import { toHex, view } from '../../base/bytes.js';
import { formsFor, type QrForm, type QrWallet } from '../qr-wallets.js';
import { splitBbqr } from './bbqr.js';
import type { QrPayload } from './payload.js';
import { splitUr } from './ur.js';

/** The ways to spread a payload over several QR codes. */
export const qrFormats = ['bbqr', 'ur'] as const;

/** The name of a format for animated QR codes. */
export type QrFormat = (typeof qrFormats)[number];

/** How to split a payload. */
export type QrOptions = {
  /** The wallet that will scan. Only a form that it reads is used. */
  readonly wallet?: QrWallet | undefined;
  /** Default: the wallet's best form. With no wallet, the bare text if it fits in one code, and otherwise BBQr. */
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

/** The sizes of code that are made, in modules on a side. */
export const qrSizes: readonly number[] = capacities.map((_, index) => 21 + 4 * index);

/** Splits a payload into the fewest QR codes of a given size. It gives `undefined` if no form fits in that size. */
export function splitForQr(payload: QrPayload, options: QrOptions = {}): QrSeries | undefined {
  const [best] = seriesFor(payload, options);
  return best;
}

/** The payload in each form that the options allow and that fits, the best first. Each is made only when it is due. */
export function* seriesFor(payload: QrPayload, { wallet, format, maxModules = 125 }: QrOptions): Generator<QrSeries> {
  const forms = formsFor(wallet, payload.kind).filter((form) => format === undefined || form.format === format);
  const capacity = capacities[qrSizes.findLastIndex((size) => size <= maxModules)];
  if (capacity === undefined) return;
  for (const form of forms) {
    const frames = framesIn(form, payload, capacity) ?? [];
    if (frames.length < (form.minFrames ?? 1) || frames.length > (form.maxFrames ?? Infinity)) continue;
    const longest = Math.max(...frames.map(({ length }) => length));
    // Plain text takes 8 bits a character, where upper case takes 5.5, and up to 5 more for its length.
    const needed = form.format === 'plain' ? Math.ceil((longest * 8 + 5) / 5.5) : longest;
    if (needed > capacity) continue;
    yield { format: form.format, frames, version: capacities.findIndex((each) => each >= needed) + 1 };
  }
}

function framesIn({ format, minFrames }: QrForm, payload: QrPayload, capacity: number): string[] | undefined {
  if (format !== 'plain') return (format === 'ur' ? splitUr : splitBbqr)(payload, capacity, minFrames);
  const text = plainForm(payload, capacity);
  return text === undefined ? undefined : [text];
}

/** What wallets expect in a single code. Scanners guess at the character set, so only ASCII is safe there. */
function plainForm({ kind, bytes }: QrPayload, capacity: number): string | undefined {
  if (bytes.length > capacity) return undefined;
  if (kind === 'psbt') return view(bytes).toString('base64');
  if (kind === 'transaction') return toHex(bytes);
  return kind !== 'bytes' && isAscii(bytes) ? view(bytes).toString() : undefined;
}
