import { fromHex, utf8 } from '../../base/bytes.js';
import { qrMatrix } from '../../base/qr-code.js';
import { type QrFormat, type QrOptions, splitForQr } from '../../bitcoin/qr/split.js';

/** Something to hand to a phone wallet: a PSBT in base64, a raw transaction in hex, or the text of a wallet file. */
export type QrContent = { readonly kind: 'psbt' | 'transaction' | 'text'; readonly text: string };

/** QR codes to show in a loop, all of one size. It can be given to `AnimatedQrCode` as its frames. */
export type QrCodes = {
  /** `plain` is the bare text, in a single code. */
  readonly format: QrFormat | 'plain';
  /** The text of each code. */
  readonly frames: readonly string[];
  readonly length: number;
  /** One code as rows of modules, `true` for dark, inside a light margin of so many modules. Default: none. */
  at(index: number, margin?: number): boolean[][] | undefined;
};

/** Splits something into the fewest QR codes of a given size. It gives `undefined` if that takes over 1,295. */
export function qrCodesFor({ kind, text }: QrContent, options: QrOptions = {}): QrCodes | undefined {
  const bytes = kind === 'psbt' ? Buffer.from(text, 'base64') : kind === 'transaction' ? fromHex(text) : utf8(text);
  const series = splitForQr({ kind: kind === 'text' && isJson(text) ? 'json' : kind, bytes }, options);
  if (!series) return undefined;
  const { format, frames, version } = series;
  return {
    format,
    frames,
    length: frames.length,
    at(index, margin = 0) {
      const frame = frames.at(index);
      return frame === undefined ? undefined : qrMatrix(frame, margin, version);
    },
  };
}

// BBQr has a type of its own for JSON, by which a wallet chooses its parser.
function isJson(text: string): boolean {
  try {
    return typeof JSON.parse(text) === 'object';
  } catch {
    return false;
  }
}
