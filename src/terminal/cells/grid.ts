import { type Color, DEFAULT_COLOR } from './color.js';

/** Text attributes as bits, each at the position of its SGR code. */
export const attributeBits = {
  bold: 1 << 1,
  dim: 1 << 2,
  italic: 1 << 3,
  underline: 1 << 4,
  inverse: 1 << 7,
  strikethrough: 1 << 9,
} as const;
/** Marks a character that also fills the next cell. */
export const WIDE = 1;
/** Marks a character on whose width terminals disagree. */
export const DISPUTED = 1 << 10;
/** Marks the caret of a text field. */
export const CARET = 1 << 11;
/** The flags that are attributes. */
export const ATTRIBUTES: number = Object.values(attributeBits).reduce((all: number, bit) => all | bit, 0);

/** One character with its look. */
export type Glyph = {
  readonly text: string;
  readonly foreground: Color;
  readonly background: Color;
  readonly flags: number;
  /** The address that it links to. */
  readonly link?: string | undefined;
};

/** An area of cells; `right` and `bottom` lie just outside it. */
export type Area = { readonly left: number; readonly top: number; readonly right: number; readonly bottom: number };

export function intersect(a: Area, b: Area): Area {
  return {
    left: Math.max(a.left, b.left),
    top: Math.max(a.top, b.top),
    right: Math.min(a.right, b.right),
    bottom: Math.min(a.bottom, b.bottom),
  };
}

/** A picture made of terminal cells, stored row by row. The second half of a wide character holds empty text. */
export class Grid {
  readonly width: number;
  readonly height: number;
  readonly text: string[];
  readonly foreground: Int32Array;
  readonly background: Int32Array;
  readonly flags: Uint16Array;
  /** Made for the first link, as most pictures have none. */
  #links: (string | undefined)[] | undefined;

  constructor(width: number, height: number, source?: Grid) {
    const size = width * height;
    this.width = width;
    this.height = height;
    this.text = source?.text.slice() ?? new Array<string>(size).fill(' ');
    this.foreground = source?.foreground.slice() ?? new Int32Array(size).fill(DEFAULT_COLOR);
    this.background = source?.background.slice() ?? new Int32Array(size).fill(DEFAULT_COLOR);
    this.flags = source?.flags.slice() ?? new Uint16Array(size);
    if (source) this.#links = source.#links?.slice();
  }

  get area(): Area {
    return { left: 0, top: 0, right: this.width, bottom: this.height };
  }

  glyphAt(index: number): Glyph {
    return {
      text: this.text[index] ?? ' ',
      foreground: this.foreground[index] ?? DEFAULT_COLOR,
      background: this.background[index] ?? DEFAULT_COLOR,
      flags: this.flags[index] ?? 0,
      link: this.#links?.[index],
    };
  }

  set(index: number, text: string, foreground: Color, background: Color, flags: number, link?: string): void {
    this.text[index] = text;
    this.foreground[index] = foreground;
    this.background[index] = background;
    this.flags[index] = flags;
    if (link !== undefined) this.#links ??= new Array(this.text.length);
    if (this.#links) this.#links[index] = link;
  }

  /** Whether a cell looks the same in a grid of the same size. */
  matches(other: Grid, index: number): boolean {
    return (
      this.text[index] === other.text[index] &&
      this.foreground[index] === other.foreground[index] &&
      this.background[index] === other.background[index] &&
      this.flags[index] === other.flags[index] &&
      this.#links?.[index] === other.#links?.[index]
    );
  }

  forEachIndex(area: Area, visit: (index: number) => void): void {
    for (let y = area.top; y < area.bottom; y++) for (let x = area.left; x < area.right; x++) visit(y * this.width + x);
  }

  fill(area: Area, background: Color): void {
    if (area.right <= area.left) return;
    for (let y = area.top; y < area.bottom; y++) {
      const start = y * this.width + area.left;
      const end = y * this.width + area.right;
      this.text.fill(' ', start, end);
      this.foreground.fill(DEFAULT_COLOR, start, end);
      this.background.fill(background, start, end);
      this.flags.fill(0, start, end);
      this.#links?.fill(undefined, start, end);
    }
  }

  /** Writes one line. A glyph without a background keeps the one beneath it; a wide one cut by the clip becomes a space. */
  write(left: number, y: number, glyphs: readonly Glyph[], clip: Area, contentColor: Color): void {
    if (y < clip.top || y >= clip.bottom) return;
    let x = left;
    for (const glyph of glyphs) {
      const end = x + (glyph.flags & WIDE ? 2 : 1);
      const isWhole = x >= clip.left && end <= clip.right;
      const foreground = glyph.foreground === DEFAULT_COLOR ? contentColor : glyph.foreground;
      for (let column = Math.max(x, clip.left); column < Math.min(end, clip.right); column++) {
        const index = y * this.width + column;
        const background =
          glyph.background === DEFAULT_COLOR ? (this.background[index] ?? DEFAULT_COLOR) : glyph.background;
        if (isWhole && column === x) this.set(index, glyph.text, foreground, background, glyph.flags, glyph.link);
        else this.set(index, isWhole ? '' : ' ', foreground, background, glyph.flags & ATTRIBUTES);
      }
      x = end;
    }
  }

  /** Blanks each half of a wide character whose other half was painted over, so that no row shifts. */
  mendWideCharacters(): void {
    for (let index = 0; index < this.text.length; index++) {
      const flags = this.flags[index] ?? 0;
      if (flags & WIDE && this.text[index + 1] === '') {
        // A terminal draws both halves in the first one's style.
        const { foreground, background } = this.glyphAt(index++);
        this.set(index, '', foreground, background, flags & ATTRIBUTES);
      } else if (flags & WIDE || this.text[index] === '') {
        this.text[index] = ' ';
        this.flags[index] = flags & ATTRIBUTES;
      }
    }
  }
}
