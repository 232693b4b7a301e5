import cliTruncate from 'cli-truncate';
import type { DOMElement } from 'ink';
import wrapAnsi from 'wrap-ansi';
import { readableSequences } from '../cells/sequences.js';
import { textWidth } from '../cells/text-width.js';

const TAB_STOP = 8;

/** The text of a `Text` element, with the styles of those nested in it, and with spaces for tabs. */
export function nodeText(node: DOMElement): string {
  const text = readableSequences(joinText(node));
  return text.includes('\t') ? text.split('\n').map(expandTabs).join('\n') : text;
}

/** Breaks or cuts text to a width, with the libraries and options that Ink uses. */
export function fitText(text: string, width: number, wrap: string): string[] {
  const lines = text.split('\n');
  if (lines.every((line) => textWidth(line) <= width)) return lines;
  if (!wrap.startsWith('truncate'))
    return wrapAnsi(text, Math.max(1, width), { trim: false, hard: true, wordWrap: wrap !== 'hard' }).split('\n');
  const position = wrap === 'truncate-start' ? 'start' : wrap === 'truncate-middle' ? 'middle' : 'end';
  return lines.map((line) => cliTruncate(line, width, { position }));
}

function joinText(node: DOMElement): string {
  let text = '';
  for (const [index, child] of node.childNodes.entries()) {
    if (child.nodeName === '#text') text += child.nodeValue;
    // Ink 8 marks nested text that Suspense hides.
    else if (!Reflect.get(child, 'isHidden')) {
      const inner = joinText(child);
      text += inner !== '' && child.internal_transform ? child.internal_transform(inner, index) : inner;
    }
  }
  return text;
}

function expandTabs(line: string): string {
  return line.split('\t').reduce((done, part) => done + ' '.repeat(TAB_STOP - (textWidth(done) % TAB_STOP)) + part);
}
