import cliTruncate from 'cli-truncate';
import type { DOMElement } from 'ink';
import stringWidth from 'string-width';
import wrapAnsi from 'wrap-ansi';
import { RecentCache } from '../../base/recent-cache.js';
import type { Glyph } from '../cells/grid.js';
import { parseLine } from '../cells/parse-line.js';

type Lines = readonly (readonly Glyph[])[];
type Drawn = { readonly source: string; readonly transform: unknown; readonly lines: Lines };

const fitted = new RecentCache<readonly string[]>(600);
const drawn = new WeakMap<DOMElement, Drawn>();

/** The glyphs of a `Text` element at a width, wrapped with the libraries and options that Ink measures it with. */
export function textLines(node: DOMElement, width: number): Lines {
  const text = joinText(node);
  const wrap = node.style.textWrap ?? 'wrap';
  const source = `${width} ${wrap} ${text}`;
  const transform = node.internal_transform;
  const last = drawn.get(node);
  if (last?.source === source && last.transform === transform) return last.lines;
  const plain = text === '' ? [] : fitted.get(source, () => fit(text, width, wrap).split('\n'));
  const lines = plain.map((line, index) => parseLine(transform ? transform(line, index) : line));
  drawn.set(node, { source, transform, lines });
  return lines;
}

function joinText(node: DOMElement): string {
  let text = '';
  for (const [index, child] of node.childNodes.entries()) {
    if (child.nodeName === '#text') text += child.nodeValue;
    else {
      const inner = joinText(child);
      text += inner !== '' && child.internal_transform ? child.internal_transform(inner, index) : inner;
    }
  }
  return text;
}

function fit(text: string, width: number, wrap: string): string {
  const lines = text.split('\n');
  if (lines.every((line) => stringWidth(line) <= width)) return text;
  if (!wrap.startsWith('truncate'))
    return wrapAnsi(text, Math.max(1, width), { trim: false, hard: true, wordWrap: wrap !== 'hard' });
  const position = wrap === 'truncate-start' ? 'start' : wrap === 'truncate-middle' ? 'middle' : 'end';
  return lines.map((line) => cliTruncate(line, width, { position })).join('\n');
}
