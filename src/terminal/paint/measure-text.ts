import type { DOMElement } from 'ink';
import { RecentCache } from '../../base/caches.js';
import { textWidth } from '../cells/text-width.js';
import { fitText, nodeText } from './node-text.js';

type Size = { readonly width: number; readonly height: number };

const naturalSizes = new RecentCache<Size>(600);
const fittedSizes = new RecentCache<Size>(600);
const isOurs = Symbol('measured by us');

/**
 * Has every `Text` beneath a node measured as our painter will draw it. Ink 6 and 7 would keep each text that they
 * measure for good, so that an app which shows ever-new text would grow without end.
 */
export function takeOverMeasuring(node: DOMElement & { [isOurs]?: true }): void {
  if (node.nodeName !== 'ink-text') {
    for (const child of node.childNodes) if (child.nodeName !== '#text') takeOverMeasuring(child);
  } else if (!node[isOurs]) {
    node[isOurs] = true;
    node.yogaNode?.setMeasureFunc((room) => measure(node, room));
  }
}

/** `room` is NaN where there is no limit. */
function measure(node: DOMElement, room: number): Size {
  const text = nodeText(node);
  const natural = naturalSizes.get(text, () => sizeOf(text === '' ? [] : text.split('\n')));
  if (Number.isNaN(room) || natural.width <= room) return natural;
  const wrap = node.style.textWrap ?? 'wrap';
  // Text that is cut takes all the room, even a last cell that a wide character leaves empty.
  if (wrap.startsWith('truncate')) return { width: room, height: natural.height };
  return fittedSizes.get(`${room} ${wrap} ${text}`, () => sizeOf(fitText(text, room, wrap)));
}

function sizeOf(lines: readonly string[]): Size {
  return { width: lines.reduce((widest, line) => Math.max(widest, textWidth(line)), 0), height: lines.length };
}
