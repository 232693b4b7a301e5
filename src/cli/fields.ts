import { plainText } from '../base/plain-text.js';

/** Names and values in two aligned columns. Rows without a value are left out. */
export function fields(rows: Readonly<Record<string, string | number | null | undefined>>): string {
  const present = Object.entries(rows).filter(([, value]) => value !== undefined && value !== null);
  const width = Math.max(...present.map(([name]) => name.length));
  return present.map(([name, value]) => `${name.padEnd(width)}  ${plainText(String(value))}`).join('\n');
}
