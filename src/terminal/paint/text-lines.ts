import type { DOMElement } from 'ink';
import { RecentCache } from '../../base/caches.js';
import type { Glyph } from '../cells/grid.js';
import { carryStyles, parseLine } from '../cells/parse-line.js';
import { fitText, nodeText } from './node-text.js';

type Lines = readonly (readonly Glyph[])[];
type Drawn = { readonly source: string; readonly transform: unknown; readonly lines: Lines };

const fitted = new RecentCache<readonly string[]>(600);
// Kept on the node, as a WeakMap's table swells with dead nodes between two full collections.
const drawn = Symbol('last drawn');

/** The glyphs of a `Text` element at a width. */
export function textLines(node: DOMElement & { [drawn]?: Drawn }, width: number): Lines {
  const text = nodeText(node);
  const wrap = node.style.textWrap ?? 'wrap';
  const source = `${width} ${wrap} ${text}`;
  const transform = node.internal_transform;
  const last = node[drawn];
  if (last?.source === source && last.transform === transform) return last.lines;
  const plain = text === '' ? [] : fitted.get(source, () => carryStyles(fitText(text, width, wrap)));
  const lines = plain.map((line, index) => parseLine(transform ? transform(line, index) : line));
  node[drawn] = { source, transform, lines };
  return lines;
}
