import { view } from './bytes.js';

/** Reads text as editors and shells save it: UTF-8 or UTF-16, with or without a byte-order mark. */
export function decodeText(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  const buffer = view(bytes);
  const text =
    encoding === 'utf16be'
      ? Buffer.from(buffer.subarray(0, buffer.length & ~1))
          .swap16()
          .toString('utf16le')
      : buffer.toString(encoding);
  // A file that went through two tools can carry the mark twice.
  return text.replace(/^\uFEFF+/, '');
}

function encodingOf(bytes: Uint8Array): 'utf8' | 'utf16le' | 'utf16be' {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf16be';

  // Without a mark, UTF-16 shows by the zero half of each Latin character. UTF-8 text holds no zeros.
  const pairs = Math.min(bytes.length >> 1, 256);
  let zeroFirst = 0;
  let zeroSecond = 0;
  for (let pair = 0; pair < pairs; pair++) {
    if (bytes[2 * pair] === 0) zeroFirst++;
    if (bytes[2 * pair + 1] === 0) zeroSecond++;
  }
  if (zeroSecond > pairs / 2 && zeroSecond > zeroFirst) return 'utf16le';
  if (zeroFirst > pairs / 2 && zeroFirst > zeroSecond) return 'utf16be';
  return 'utf8';
}
