import { sameBytes, toHex, view } from '../../base/bytes.js';
import { decodeText } from '../../base/decode-text.js';
import { TapstackError } from '../../base/errors.js';
import { isQrText, joinQrText, plainQrText } from '../qr/join.js';
import { skimTransaction } from '../transaction.js';
import { draw, withinBudget } from '../work-budget.js';
import { damagedPsbt } from './parse-psbt.js';
import { PSBT_MAGIC } from './write-psbt.js';

/** How a PSBT was saved, leaving aside wrapping, quotes and the text's character set. */
export type PsbtEncoding = 'binary' | 'base64' | 'hex';

/** The largest file or paste that is read. */
export const MAX_PSBT_BYTES = 32 * 1024 * 1024;

const getPsbt = 'In your wallet, save or copy the unsigned transaction as a PSBT.';

function psbtTooLarge(): TapstackError {
  return new TapstackError(
    'bad-input',
    'That is over 32 MB, which is the limit for a PSBT.',
    'Check that it is the right file.',
  );
}

type Decoded = { bytes: Uint8Array; encoding: PsbtEncoding };

/** Finds the binary PSBT in a file, a paste or the text of QR codes, judging by content. The bytes are a copy. */
export function decodePsbt(source: Uint8Array | string): Decoded {
  if (source.length > MAX_PSBT_BYTES) throw psbtTooLarge();
  return withinBudget(() => {
    const text = textOf(source);
    if (!isQrText(text)) return decodeSaved(source, plainQrText(text));
    const { bytes } = joinQrText(text, MAX_PSBT_BYTES);
    return { bytes: decodeSaved(bytes, textOf(bytes)).bytes, encoding: 'base64' };
  });
}

function textOf(source: Uint8Array | string): string {
  return typeof source === 'string' ? source : startsAsPsbt(source) ? '' : decodeText(source);
}

function decodeSaved(source: Uint8Array | string, asText: string): Decoded {
  if (typeof source !== 'string') {
    if (startsAsPsbt(source)) return { bytes: Buffer.from(source), encoding: 'binary' };
    refuseRawTransaction(source);
  }
  const text = unwrap(asText);
  if (text === '') throw new TapstackError('bad-input', 'There is no PSBT: the input is empty.', getPsbt);

  const hex = text.replace(/^0x/i, '');
  const encoding = /^70736274ff/i.test(hex) || !/[^0-9a-f]/i.test(hex) ? 'hex' : 'base64';
  const bytes = Buffer.from(encoding === 'hex' ? hex : text, encoding);
  if (!startsAsPsbt(bytes)) {
    refuseRawTransaction(bytes);
    throw notPsbt(text);
  }
  // Node skips or stops at what it cannot decode, which would hide the damage.
  const isSound = encoding === 'hex' ? bytes.length * 2 === hex.length : !/[^\w+/=-]|=[^=]/.test(text);
  if (!isSound) throw damagedPsbt(`its ${encoding} is cut short or holds a stray character`);
  return { bytes, encoding };
}

/** The content of a file that holds the PSBT. Text is plain ASCII with no line break, which every wallet reads. */
export function encodePsbt(bytes: Uint8Array, encoding: PsbtEncoding): Uint8Array {
  if (encoding === 'binary') return bytes;
  return Buffer.from(encoding === 'hex' ? toHex(bytes) : view(bytes).toString('base64'));
}

function startsAsPsbt(bytes: Uint8Array): boolean {
  return sameBytes(bytes.subarray(0, PSBT_MAGIC.length), PSBT_MAGIC);
}

// Drops what mail, editors and shells add: white space, invisible marks, an end-of-file mark, a fence, quotes, JSON.
function unwrap(text: string): string {
  const unfenced = /^```[a-z]*\r?\n([^`]*)```/.exec(text.trimStart())?.[1] ?? text;
  const bare = unfenced.replace(/[\s\p{Cf}]/gu, '').replace(/\p{Cc}$/u, '');
  const inner = bare.startsWith('{') ? psbtInJson(bare) : bare;
  drawForEach(/\\\//g, inner);
  return inner.replace(/^["'`‘’“”]{1,3}|["'`‘’“”]{1,3}$/g, '').replaceAll('\\/', '/');
}

// `bitcoin-cli` prints {"psbt": …}, and the RPC server puts that or a bare string under "result".
function psbtInJson(text: string): string {
  drawForEach(/[[{,]/g, text);
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    throw new TapstackError('bad-input', 'That is damaged JSON, not a PSBT.', getPsbt);
  }
  const result = member(json, 'result') ?? json;
  const found = [member(result, 'psbt'), member(result, 'hex'), result].find((value) => typeof value === 'string');
  if (found === undefined) throw new TapstackError('bad-input', 'That is JSON with no "psbt" in it.', getPsbt);
  return found.replace(/\s/g, '');
}

/** For marks that each make the next step keep one more piece in memory. */
function drawForEach(mark: RegExp, text: string): void {
  for (const _ of text.matchAll(mark)) draw('item');
}

function member(json: unknown, name: string): unknown {
  return typeof json === 'object' && json !== null ? Reflect.get(json, name) : undefined;
}

function refuseRawTransaction(bytes: Uint8Array): void {
  try {
    if (skimTransaction(bytes, 0).inputCount === 0) return;
  } catch {
    return;
  }
  throw new TapstackError(
    'bad-input',
    'That is a raw transaction, not a PSBT: it lacks the amounts and key paths that signing needs.',
    getPsbt,
  );
}

function notPsbt(text: string): TapstackError {
  if (/^psbt/.test(text)) {
    const fix = 'Copy the file itself, or save the PSBT as base64.';
    return new TapstackError('bad-input', 'That is a binary PSBT that was damaged by being handled as text.', fix);
  }
  if (/^(ur:|B\$)/i.test(text)) {
    return new TapstackError(
      'bad-input',
      'That starts like a BBQr or UR code, but its header is damaged.',
      'Scan it again.',
    );
  }
  if (/^(?=[^$*]*[$*])[0-9A-Z$*+./:-]+$/.test(text)) {
    const message = "That looks like Electrum's QR code, in base43, but it is cut short or damaged.";
    return new TapstackError('bad-input', message, 'Scan it again, or export the transaction from Electrum to a file.');
  }
  if (/cHNidP|70736274ff/i.test(text)) {
    const message = 'That holds a PSBT with other text before it, or with its letter case changed.';
    return new TapstackError('bad-input', message, 'Give the PSBT alone, as the wallet wrote it.');
  }
  return new TapstackError('bad-input', 'That is not a PSBT in binary, base64 or hex.', getPsbt);
}
