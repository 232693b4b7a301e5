import cliTruncate from 'cli-truncate';
import type { DOMElement } from 'ink';
import stringWidth from 'string-width';
import wrapAnsi from 'wrap-ansi';
import { RecentCache } from '../../base/recent-cache.js';
import type { Glyph } from '../cells/grid.js';
import { carryStyles, parseLine } from '../cells/parse-line.js';

type Lines = readonly (readonly Glyph[])[];
type Drawn = { readonly source: string; readonly transform: unknown; readonly lines: Lines };

const TAB_STOP = 8;
const fitted = new RecentCache<readonly string[]>(600);
const drawn = new WeakMap<DOMElement, Drawn>();

/** The glyphs of a `Text` element at a width, wrapped with the libraries and options that Ink measures it with. */
export function textLines(node: DOMElement, width: number, height: number): Lines {
  const text = joinText(node);
  const wrap = node.style.textWrap ?? 'wrap';
  // Ink 6 measures truncated text as one string, so its later lines may have been given no room.
  const maxLines = wrap.startsWith('truncate') ? Math.max(1, height) : undefined;
  const source = `${width} ${maxLines} ${wrap} ${text}`;
  const transform = node.internal_transform;
  const last = drawn.get(node);
  if (last?.source === source && last.transform === transform) return last.lines;
  const plain =
    text === ''
      ? []
      : fitted.get(source, () => carryStyles(fit(expandTabs(text, width), width, wrap).split('\n', maxLines)));
  const lines = plain.map((line, index) => parseLine(transform ? transform(line, index) : line));
  drawn.set(node, { source, transform, lines });
  return lines;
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

/** Ink 8 leaves room for tabs and earlier versions leave none, so they are expanded where they fit. */
function expandTabs(text: string, width: number): string {
  if (!text.includes('\t')) return text;
  const expand = (line: string): string => {
    const expanded = line
      .split('\t')
      .reduce((done, part) => done + ' '.repeat(TAB_STOP - (stringWidth(done) % TAB_STOP)) + part);
    return stringWidth(expanded) <= width ? expanded : line.replaceAll('\t', ' ');
  };
  return text.split('\n').map(expand).join('\n');
}

function fit(text: string, width: number, wrap: string): string {
  const lines = text.split('\n');
  if (lines.every((line) => stringWidth(line) <= width)) return text;
  if (!wrap.startsWith('truncate'))
    return wrapAnsi(text, Math.max(1, width), { trim: false, hard: true, wordWrap: wrap !== 'hard' });
  const position = wrap === 'truncate-start' ? 'start' : wrap === 'truncate-middle' ? 'middle' : 'end';
  return lines.map((line) => cliTruncate(line, width, { position })).join('\n');
}
