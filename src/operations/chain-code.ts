import { TapstackError } from '../base/errors.js';

/** Reads a chain code in any letter case or grouping, and returns it as 64 lower-case hex digits. */
export function parseChainCode(text: string): string {
  const digits = hexDigitsIn(text);
  if (digits?.length === 64) return digits;
  const found = digits === undefined ? 'holds other characters' : `has ${digits.length}`;
  throw new TapstackError('bad-input', `A chain code is 64 hex digits, and this one ${found}.`);
}

/** Hex as people copy it, with spaces, dashes, colons, quotes or `0x`. */
export function hexDigitsIn(text: string): string | undefined {
  const digits = text
    .toLowerCase()
    .replace(/\b0x/g, '')
    .replace(/[\s\p{Pd}\p{Cf}:.,_"'“”‘’]/gu, '');
  return /^[0-9a-f]*$/.test(digits) ? digits : undefined;
}
