// The request with which Sparrow and Coldcard ask a signer for a signed message.
import { decodeText } from '../../base/decode-text.js';
import { refusePrivateKey, TapstackError } from '../../base/errors.js';
import { formatPath, type Path, parsePath, purposeOf, splitKeyPath } from '../path.js';
import { purposes, refuseTaprootPath, type SingleKeyType, singleKeyTypes } from '../script-type.js';

/** What a wallet asks to have signed. Spread it into the request of `signMessage`. */
export type RequestedMessage = {
  readonly text: string;
  /** The whole path of the key, if the request names one. */
  readonly keyPath?: string;
  readonly addressType?: SingleKeyType;
};

type Fields = { readonly text: string; readonly path: string; readonly type: string };

const MAX_REQUEST_BYTES = 64 * 1024;

/** Whether a text has the look of a request. One line alone is a request too, but looks like any message. */
export function isMessageRequest(text: string): boolean {
  const fields = text.length > MAX_REQUEST_BYTES ? undefined : fieldsOf(text);
  if (!fields) return false;
  // Other programs ask for signatures of JSON too, but with fields of their own.
  if (fromJson(text))
    return Object.keys(JSON.parse(bareJson(text))).every((name) => /^(msg|subpath|addr_fmt)$/.test(name));
  return /^m\/\d\S*$/i.test(fields.path) || /^p2(w?pkh|w?sh|tr)\S*$/i.test(fields.type);
}

/**
 * Reads a request, given as text or as the bytes of its file: a line each for the text, the path and the type of
 * address; Coldcard's JSON; or the text of Sparrow's QR code.
 */
export function readMessageRequest(source: Uint8Array | string): RequestedMessage {
  if (source.length > MAX_REQUEST_BYTES) throw badRequest('it is larger than 64 KB, which is the limit');
  const saved = typeof source === 'string' ? source : decodeText(source);
  refusePrivateKey(saved, 'request');
  if (/[\0\uFFFD]/.test(saved)) throw badRequest('it is not Unicode text', 'Save it as UTF-8.');
  if (/^\{\s*["“]/.test(bareJson(saved)) && !fromJson(saved)) throw badRequest('its JSON is damaged, or has no "msg"');
  const fields = fieldsOf(saved);
  if (!fields) throw badRequest('it has more than three lines');
  if (fields.text.trim() === '') throw badRequest('it has no message');
  const path = fields.path === '' ? undefined : keyPathIn(fields.path);
  const addressType = fields.type === '' ? path && typeUnder(path) : addressTypeNamed(fields.type);
  return { text: fields.text, ...(path && { keyPath: formatPath(path) }), ...(addressType && { addressType }) };
}

/** A key's path as the card signs with it. It fails if the card cannot. */
export function splitRequestedPath(text: string): { readonly account: Path; readonly subpath: Path } {
  const path = parsePath(text);
  refuseTaprootPath(path);
  const split = splitKeyPath(path);
  if (split) return split;
  const message = `The card cannot sign with ${formatPath(path)}: it takes up to 8 hardened steps, and then up to 2 plain ones.`;
  throw new TapstackError('refused', message, 'Ask for an address of a standard account, such as m/84h/0h/0h/0/0.');
}

function fieldsOf(saved: string): Fields | undefined {
  const json = fromJson(saved);
  if (json) return json;
  // Some editors end a file with Ctrl+Z.
  const whole = saved.replace(/(?![\r\n])\p{Cc}$/u, '').trim();
  const [, scannedPath, scannedText] = /^(?:QR-Code:)?signmessage (\S+) ascii:(.*)$/s.exec(whole) ?? [];
  if (scannedPath && scannedText !== undefined) return { text: scannedText, path: scannedPath, type: '' };
  // Neither wallet leaves white space around the text.
  const [text = '', path = '', type = '', ...more] = whole.split(/\r*\n|[\r\u0085\u2028]/).map((line) => line.trim());
  const visible = (field: string): string => field.replace(/\p{Cf}/gu, '');
  return more.length > 0 ? undefined : { text, path: visible(path), type: visible(type) };
}

function fromJson(saved: string): Fields | undefined {
  try {
    const { msg, subpath, addr_fmt }: Record<string, unknown> = JSON.parse(bareJson(saved));
    return typeof msg === 'string'
      ? { text: msg, path: String(subpath ?? ''), type: String(addr_fmt ?? '') }
      : undefined;
  } catch {
    return undefined;
  }
}

/** Without the lines of a fence or a comment, none of which can be part of JSON. */
function bareJson(text: string): string {
  return text.replace(/^(```|\/\/|#).*/gm, '').trim();
}

function keyPathIn(text: string): Path {
  // The path's own error would quote a line of a file that may be anything.
  if (!/^[m\d][\d\s/h'’′]*$/i.test(text)) throw badRequest("what follows its message is not a key's path");
  const { account, subpath } = splitRequestedPath(text);
  return [...account, ...subpath];
}

/** Coldcard takes any path that is not for segwit to mean a legacy address. */
function typeUnder(path: Path): SingleKeyType {
  return singleKeyTypes.find((type) => purposes[type] === purposeOf(path)) ?? 'p2pkh';
}

/** A type of address by any of the names that wallets give it. */
export function addressTypeNamed(text: string): SingleKeyType {
  const name = text.toLowerCase().replace('_', '-').replace('p2wpkh-p2sh', 'p2sh-p2wpkh');
  const type = singleKeyTypes.find((known) => known === name);
  if (type) return type;
  const fix = 'Ask for a P2WPKH, P2SH-P2WPKH or P2PKH address.';
  if (name !== 'p2tr') throw badRequest('its type of address is not one for a single key', fix);
  throw new TapstackError('refused', 'That is for a Taproot address, and the card makes only ECDSA signatures.', fix);
}

function badRequest(
  reason: string,
  fix = 'A request has a line each for the message, the path and the type of address. Save it from the wallet again.',
): TapstackError {
  return new TapstackError('bad-input', `Cannot read the request: ${reason}.`, fix);
}
