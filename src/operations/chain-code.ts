import { TapstackError } from '../base/errors.js';

/** Reads a chain code in any letter case or grouping, and returns it as 64 lower-case hex digits. */
export function parseChainCode(text: string): string {
  const digits = hexDigitsIn(text);
  const fix = 'Give 32 random bytes in hex, or none to have them picked for you.';
  if (digits?.length !== 64) {
    const found = digits === undefined ? 'holds other characters' : `has ${digits.length}`;
    throw new TapstackError('bad-input', `A chain code is 64 hex digits, and this one ${found}.`, fix);
  }
  // Coinkite's emulator refuses one too, without saying why.
  if (/^(..)\1+$/.test(digits)) {
    throw new TapstackError('bad-input', 'A chain code of one repeated byte adds nothing to the key.', fix);
  }
  return digits;
}

/** Hex as people copy it, with spaces, dashes, colons, quotes or `0x`. */
export function hexDigitsIn(text: string): string | undefined {
  const digits = text
    .toLowerCase()
    .replace(/\b0x/g, '')
    .replace(/[\s\p{Pd}\p{Cf}:.,_"'“”‘’]/gu, '');
  return /^[0-9a-f]*$/.test(digits) ? digits : undefined;
}
