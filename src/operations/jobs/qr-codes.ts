import { fromHex, utf8 } from '../../base/bytes.js';
import { qrMatrix } from '../../base/qr-code.js';
import type { QrPayload } from '../../bitcoin/qr/payload.js';
import {
  type QrFormat,
  type QrOptions,
  type QrSeries,
  qrSizes,
  seriesFor,
  splitForQr,
} from '../../bitcoin/qr/split.js';
import { qrWalletTitle } from '../../bitcoin/qr-wallets.js';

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

/**
 * Splits something into the fewest QR codes of a given size, in a form that the given wallet reads. It gives
 * `undefined` if no such form fits, or if that takes over 1,295 codes.
 */
export function qrCodesFor(content: QrContent, options: QrOptions = {}): QrCodes | undefined {
  const series = splitForQr(payloadOf(content), options);
  return series && codesOf(series);
}

/** Like {@link qrCodesFor}, in every form that would do, the best first. */
export function qrChoicesFor(content: QrContent, options: QrOptions): QrCodes[] {
  return [...seriesFor(payloadOf(content), options)].map(codesOf);
}

/** The least `maxModules` for which {@link qrCodesFor} gives codes, or `undefined` if there is none. */
export function smallestQrSize(content: QrContent, options: Omit<QrOptions, 'maxModules'> = {}): number | undefined {
  const payload = payloadOf(content);
  if (!splitForQr(payload, options)) return undefined;
  return qrSizes.find((maxModules) => splitForQr(payload, { ...options, maxModules }));
}

/** Why there is no code in a window: either it is too small, or none is large enough. */
export function whyNoQrCode(content: QrContent, options: QrOptions, windowFor: (modules: number) => string): string {
  const code = options.wallet ? `a QR code that ${qrWalletTitle(options.wallet)} reads` : 'a QR code';
  const modules = smallestQrSize(content, options);
  const mayNeedOneCode = options.wallet !== undefined && content.kind === 'transaction';
  const asPsbt = mayNeedOneCode ? ' Or leave out finalizing: a PSBT fits a small window.' : '';
  if (modules === undefined) return `It is too large for ${code}. Pass it on as a file.${asPsbt}`;
  return `The window is too small for ${code}. Make the font smaller or the window larger, to about ${windowFor(modules)}.${asPsbt}`;
}

function payloadOf({ kind, text }: QrContent): QrPayload {
  const bytes = kind === 'psbt' ? Buffer.from(text, 'base64') : kind === 'transaction' ? fromHex(text) : utf8(text);
  return { kind: kind === 'text' && isJson(text) ? 'json' : kind, bytes };
}

function codesOf({ format, frames, version }: QrSeries): QrCodes {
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
