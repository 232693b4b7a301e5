// biome-ignore-all lint/suspicious/noControlCharactersInRegex: this file reads escape sequences
import stringWidth from 'string-width';
import { RecentCache } from '../../base/caches.js';
import { type Color, DEFAULT_COLOR, paletteColor, rgbColor } from './color.js';
import { styleParameters } from './encode-cells.js';
import { ATTRIBUTES, attributeBits, DISPUTED, type Glyph, WIDE } from './grid.js';
import { linkTo, readableSequences, safeAddress } from './sequences.js';
import { narrowText } from './text-width.js';

type Pen = { foreground: Color; background: Color; flags: number; link?: string | undefined };

const tokens =
  /\x1b\[([\d;]*)m|\x1b\[[0-?]*[ -/]*[@-~]|\x1b\](?:8;[^;\x07\x1b]*;([^\x07\x1b]*)|[^\x07\x1b]*)(?:\x07|\x1b\\)|(\P{Cc}+)/gu;
/** Single letters of Latin, Greek, Cyrillic, Chinese, Japanese and Korean, whose width all terminals count alike. */
const undisputed =
  /^[\xa0-\xac\xae-\u02ff\u0370-\u0482\u2010-\u2027\u3000-\u3029\u3041-\u3096\u30a0-\u30ff\u4e00-\u9fff\uac00-\ud7a3\uff01-\uff60]$/;
const cache = new RecentCache<readonly Glyph[]>(600);
let segmenter: Intl.Segmenter | undefined;

/** Splits one line of styled text into glyphs. Colours, attributes and links are kept; any other control sequence is dropped. */
export function parseLine(line: string): readonly Glyph[] {
  return cache.get(line, () => {
    const pen: Pen = { foreground: DEFAULT_COLOR, background: DEFAULT_COLOR, flags: 0 };
    const glyphs: Glyph[] = [];
    for (const [, parameters, address, text] of readableSequences(line).matchAll(tokens)) {
      if (text === undefined) changePen(pen, parameters, address);
      else appendText(glyphs, text, pen);
    }
    return glyphs;
  });
}

/** Starts each line with the style that the lines before it left open, so that it can be read on its own. */
export function carryStyles(lines: readonly string[]): string[] {
  const pen: Pen = { foreground: DEFAULT_COLOR, background: DEFAULT_COLOR, flags: 0 };
  return lines.map((line) => {
    const style = styleParameters(pen, 'truecolor').slice(1);
    const open = (style && `\x1b[${style}m`) + (pen.link ? linkTo(pen.link) : '');
    for (const [, parameters, address] of line.matchAll(tokens)) changePen(pen, parameters, address);
    return open + line;
  });
}

function changePen(pen: Pen, parameters: string | undefined, address: string | undefined): void {
  if (parameters !== undefined) applyCodes(pen, parameters.split(';').map(Number));
  if (address !== undefined) pen.link = safeAddress(address);
}

function appendText(glyphs: Glyph[], text: string, { foreground, background, flags, link }: Pen): void {
  if (narrowText.test(text)) {
    for (const character of text) glyphs.push({ text: character, foreground, background, flags, link });
    return;
  }
  segmenter ??= new Intl.Segmenter();
  for (const { segment } of segmenter.segment(text)) {
    const width = stringWidth(segment);
    const marks = (width > 1 ? WIDE : 0) | (narrowText.test(segment) || undisputed.test(segment) ? 0 : DISPUTED);
    if (width > 0) glyphs.push({ text: segment, foreground, background, flags: flags | marks, link });
  }
}

function applyCodes(pen: Pen, codes: number[]): void {
  const next = (): number => (codes.shift() ?? 0) & 0xff;
  const extendedColor = (): Color => (next() === 5 ? paletteColor(next()) : rgbColor(next(), next(), next()));
  while (codes.length > 0) {
    const code = next();
    const layer = (code >= 40 && code < 50) || code >= 100 ? 'background' : 'foreground';
    if (code === 0) Object.assign(pen, { foreground: DEFAULT_COLOR, background: DEFAULT_COLOR, flags: 0 });
    else if (code < 10) pen.flags |= (1 << code) & ATTRIBUTES;
    else if (code === 22) pen.flags &= ~(attributeBits.bold | attributeBits.dim);
    else if (code > 22 && code < 30) pen.flags &= ~(1 << (code - 20));
    else if (code === 38 || code === 48) pen[layer] = extendedColor();
    // The colour of an underline is not kept, but its numbers must not be read as codes.
    else if (code === 58) extendedColor();
    else if (code === 39 || code === 49) pen[layer] = DEFAULT_COLOR;
    else if (code >= 30 && code < 48) pen[layer] = code % 10;
    else if (code >= 90 && code < 108) pen[layer] = 8 + (code % 10);
  }
}
