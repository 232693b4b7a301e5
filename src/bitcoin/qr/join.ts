// Reads the text of QR codes, as a barcode scanner types it or a file holds it.
import { TapstackError } from '../../base/errors.js';
import { draw } from '../work-budget.js';
import { joinBbqr } from './bbqr.js';
import { joinPieces, pieceLabel, readBase43 } from './older-forms.js';
import type { UrReaders } from './other-urs.js';
import { MAX_PARTS, mixedQr, type QrPayload, type QrProgress } from './payload.js';
import { joinUr } from './ur.js';

// Neither format can hold "$" or ":" later in a part, so each of these is the start of one.
const partStart = /B\$[H2Z][A-Z][0-9A-Z]{4}|UR:[A-Z0-9-]{1,40}\//i;
// zbarimg labels each code, and a scanner may put its own mark, such as "]Q1", before it.
const scannerMarks = /QR-Code:|\]Q\d/gi;
const MAX_BYTES = 32 * 2 ** 20;
const MAX_SCANS = 4 * MAX_PARTS;
const MAX_PART_LENGTH = 2 ** 20;
const MAX_PLAIN_LENGTH = 2 ** 16;
const MOST_RUNS_LISTED = 8;

/** Whether a text holds a part of a code that {@link readQrText} joins. */
export function isQrText(text: string): boolean {
  return partStart.test(text) || pieceLabel.test(withoutMarks(text)) || base43In(text) !== undefined;
}

function withoutMarks(text: string): string {
  return text.replace(scannerMarks, '').replace(/\p{Cf}/gu, '');
}

function base43In(text: string): QrPayload | undefined {
  return text.length > MAX_PLAIN_LENGTH ? undefined : readBase43(plainQrText(text));
}

/** The word in a plain QR code, without the scanner's marks, and once however often it was scanned. */
export function plainQrText(text: string): string {
  const bare = text.replace(scannerMarks, '');
  const words = new Set(bare.trim().split(/\s+/, MAX_SCANS));
  return words.size === 1 ? [...words].join() : bare;
}

/**
 * Joins the parts of a QR code in a text, in any order and with repeats, or says which are missing.
 * It reads BBQr, UR, Specter's `p1of3` and Electrum's base43.
 * It throws if they are damaged, belong to different codes, or unpack to more than `maxBytes`.
 */
export function readQrText(text: string, maxBytes: number = MAX_BYTES): QrProgress {
  return progressOf(text, maxBytes);
}

function progressOf(text: string, maxBytes: number, readers?: UrReaders): QrProgress {
  // Base43 comes first, because it often holds the start of a BBQr or UR part by chance.
  const payload = base43In(text);
  if (payload) return { parts: 1, missing: [], payload };
  const bare = withoutMarks(text);
  const parts = partsIn(bare.toUpperCase());
  if (pieceLabel.test(bare)) {
    if (parts.length > 0) throw mixedQr();
    return joinPieces(bare);
  }
  if (parts.length === 0) throw new TapstackError('bad-input', 'That is not the text of a BBQr or UR code.');
  const urs = parts.filter((part) => part.startsWith('UR:'));
  if (urs.length === 0) return joinBbqr(parts, maxBytes);
  if (urs.length < parts.length) throw mixedQr();
  return joinUr(urs, readers);
}

/** Like `readQrText`, but a missing part is an error too. */
export function joinQrText(text: string, maxBytes: number = MAX_BYTES, readers?: UrReaders): QrPayload {
  const progress = progressOf(text, maxBytes, readers);
  if (progress.payload) return progress.payload;
  const fix = 'Scan until every part is read. Their order does not matter, and nor do repeats.';
  throw new TapstackError('bad-input', describeMissingParts(progress), fix);
}

/** A sentence such as "The QR code has 9 parts, and parts 2 and 5 to 7 are missing." */
export function describeMissingParts({ parts, missing }: QrProgress): string {
  const isMissing = new Set(missing);
  const lasts = missing.filter((number) => !isMissing.has(number + 1));
  const runs = missing
    .filter((number) => !isMissing.has(number - 1))
    .flatMap((first, at) => {
      const last = lasts[at] as number;
      return last > first + 1 ? [`${first} to ${last}`] : [...new Set([`${first}`, `${last}`])];
    });
  const listed = runs.length > MOST_RUNS_LISTED ? [...runs.slice(0, MOST_RUNS_LISTED), 'others'] : runs;
  const list = [listed.slice(0, -1).join(', '), listed.at(-1)].filter(Boolean).join(' and ');
  return `The QR code has ${parts} parts, and ${missing.length === 1 ? `part ${list} is` : `parts ${list} are`} missing.`;
}

/** The different BBQr and UR parts in an upper-case text. */
function partsIn(text: string): string[] {
  const parts = new Set<string>();
  for (const piece of `${text}\n`.split(new RegExp(`(?=${partStart.source})`))) {
    if (!partStart.test(piece)) continue;
    if (parts.size === MAX_SCANS || piece.length > MAX_PART_LENGTH) {
      const message = 'That is more text than an animated QR code can hold.';
      throw new TapstackError('bad-input', message, 'Check that it is the right file.');
    }
    parts.add(unwrap(piece));
  }
  return [...parts];
}

/** The part that a piece of text starts with. It goes on over each line that is one word, as mail programs wrap it. */
function unwrap(piece: string): string {
  const [first = '', ...rest] = piece.split(/\r\r\n|\r\n|\r|\n/);
  draw('item', 1 + rest.length);
  // The last line is whatever stands before the next part.
  const lines = rest.slice(0, -1).map((line) => line.trim());
  const end = lines.findIndex((line) => !/^[A-Z0-9]+$/.test(line));
  return [...first.split(/[\s\p{Cc}"'`‘’“”,;]/u, 1), ...lines.slice(0, end < 0 ? undefined : end)].join('');
}
