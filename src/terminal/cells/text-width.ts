import stringWidth from 'string-width';

/** ASCII, common punctuation, arrows, box drawing and blocks: one cell each, and never part of a cluster. */
export const narrowText = /^[ -~·•…‹›←-↓─-▟○●✓✗]*$/;
// biome-ignore lint/suspicious/noControlCharactersInRegex: it finds escape sequences
export const styleCodes = /\x1b\[[\d;]*m/g;

/** The cells that one line takes. Most lines can be spared the slow search for clusters and emoji. */
export function textWidth(line: string): number {
  const bare = line.replace(styleCodes, '');
  return narrowText.test(bare) ? bare.length : stringWidth(line);
}
