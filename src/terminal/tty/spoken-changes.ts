import { stripVTControlCharacters } from 'node:util';
import { markControls } from '../../base/plain-text.js';

const linesOf = (text: string): string[] =>
  stripVTControlCharacters(text)
    .split('\n')
    .map((line) => markControls(line).trim())
    .filter(Boolean);

/** A screen reader speaks what is printed, so this gives only the lines that are new, and never redraws. */
export function spokenChanges(text: string, spoken: string): string {
  const old = new Set(linesOf(spoken));
  const lines = linesOf(text);
  const fresh = lines.filter((line) => !old.has(line));
  const isNewScreen = fresh.length > lines.length / 2;
  return (isNewScreen ? ['', ...lines] : fresh).map((line) => `${line}\r\n`).join('');
}
