// Two forms that are older than BBQr and UR, and that tapstack reads but never writes. Neither has a checksum.
import { fromHex, utf8 } from '../../base/bytes.js';
import { draw } from '../work-budget.js';
import { damagedQr, MAX_PARTS, missingParts, mixedQr, type QrPayload, type QrProgress } from './payload.js';

const BASE43 = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ$*+-./:';
const LARGEST_CODE = 4296;

/** The PSBT or transaction in Electrum's code, which is all its bytes as one number in base 43. */
export function readBase43(text: string): QrPayload | undefined {
  const digits = text.replace(/[\s\p{Cc}\p{Cf}"'`‘’“”]/gu, '').toUpperCase();
  if (digits.length > LARGEST_CODE || !/^[0-9A-Z$*+./:-]+$/.test(digits)) return undefined;
  let number = 0n;
  for (const digit of digits) number = number * 43n + BigInt(BASE43.indexOf(digit));
  const hex = number.toString(16);
  const whole = hex.length % 2 === 0 ? hex : `0${hex}`;
  if (whole.startsWith('70736274ff')) return { kind: 'psbt', bytes: fromHex(whole) };
  return /^0[123]000000/.test(whole) ? { kind: 'transaction', bytes: fromHex(whole) } : undefined;
}

/** Specter cuts a text into pieces, and puts a label such as "p1of3 " before each. */
export const pieceLabel: RegExp = /(?:^|\t)[^\S\r\n]{0,8}p(\d{1,4})of(\d{1,4})[^\S\r\n]/im;

/** Joins Specter's pieces, in any order and with repeats. */
export function joinPieces(text: string): QrProgress {
  const [, ...fields] = text.split(pieceLabel, 1 + 3 * 4 * MAX_PARTS);
  const parts = Number(fields[1]);
  if (parts > MAX_PARTS) throw damagedQr(`it claims to have more than ${MAX_PARTS} parts`);
  const pieces = new Map<number, string>();
  for (let at = 0; at < fields.length; at += 3) {
    draw('item');
    const [number, count, rest = ''] = fields.slice(at, at + 3);
    const index = Number(number) - 1;
    // A blank line ends a piece. Any other line break was put there by a mail program.
    const piece = (rest.split(/\n\r?\n/, 1)[0] as string).replace(/\p{Cc}/gu, '').trim();
    if (Number(count) !== parts || (pieces.get(index) ?? piece) !== piece) throw mixedQr();
    if (index < 0 || index >= parts) throw damagedQr(`it has no part ${index + 1}`);
    pieces.set(index, piece);
  }
  const missing = missingParts(parts, (index) => pieces.has(index));
  if (missing.length > 0) return { parts, missing, payload: undefined };
  const whole = Array.from({ length: parts }, (_, index) => pieces.get(index)).join('');
  return { parts, missing, payload: { kind: 'text', bytes: utf8(whole) } };
}
