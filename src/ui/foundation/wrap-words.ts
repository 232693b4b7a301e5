import wrapAnsi from 'wrap-ansi';

/** Breaks plain text into lines of at most `width` cells. A longer word, such as an address, goes on in the next line. */
export function wrapWords(text: string, width: number): string[] {
  return wrapAnsi(text, Math.max(1, width), { hard: true }).split('\n');
}
