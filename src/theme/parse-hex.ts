import { argbFromHex } from '@material/material-color-utilities';

/** Reads `#rrggbb` or `#rgb`, in either case and with or without the `#`, as ARGB. */
export function parseHex(text: string): number | undefined {
  const hex = text.trim();
  return /^#?(?:[\da-f]{3}){1,2}$/i.test(hex) ? argbFromHex(hex) : undefined;
}
