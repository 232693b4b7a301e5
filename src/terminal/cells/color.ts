import type { ColorDepth } from '../../base/color-depth.js';
/** A colour packed in a number: the terminal's default, one of its 16 named colours, a palette index or an RGB value. */
export type Color = number;

export const DEFAULT_COLOR: Color = -1;
const PALETTE = 0x100;
const RGB = 0x1000000;

const baseNames = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white'];
const names = [...baseNames, ...baseNames.map((name) => `${name}Bright`)];
const cubeLevels = [0, 95, 135, 175, 215, 255];

export const rgbColor = (red: number, green: number, blue: number): Color => RGB | (red << 16) | (green << 8) | blue;
export const paletteColor = (index: number): Color => (index < 16 ? index : PALETTE | index);

/** Reads a colour as Ink's props spell it. */
export function parseColor(text: string | undefined): Color {
  if (!text) return DEFAULT_COLOR;
  if (text.startsWith('#')) {
    return RGB | Number.parseInt(text.length === 4 ? text.slice(1).replace(/./g, '$&$&') : text.slice(1, 7), 16);
  }
  const [first = 0, second = 0, third = 0] = text.slice(text.indexOf('(')).match(/\d+/g)?.map(Number) ?? [];
  if (text.startsWith('ansi256')) return paletteColor(first);
  if (text.startsWith('rgb')) return rgbColor(first, second, third);
  return names.indexOf(text === 'gray' || text === 'grey' ? 'blackBright' : text);
}

/** Spells a colour as Ink's props do; `undefined` is the terminal's default. */
export function formatColor(color: Color): string | undefined {
  if (color >= RGB) return `#${(color & 0xffffff).toString(16).padStart(6, '0')}`;
  return color >= PALETTE ? `ansi256(${color & 0xff})` : names[color];
}

/** Red, green and blue, or `undefined` for a colour that only the terminal knows. */
export function channelsOf(color: Color): readonly [number, number, number] | undefined {
  if (color >= RGB) return [(color >> 16) & 0xff, (color >> 8) & 0xff, color & 0xff];
  if (color < PALETTE) return undefined;
  const index = (color & 0xff) - 16;
  if (index >= 216) {
    const grey = 8 + (index - 216) * 10;
    return [grey, grey, grey];
  }
  const level = (step: number): number => cubeLevels[Math.floor(index / step) % 6] ?? 0;
  return [level(36), level(6), level(1)];
}

/** The colour `amount` of the way from one to the other, or `undefined` if either is unknown. */
export function mixColors(from: Color, to: Color, amount: number): Color | undefined {
  const start = channelsOf(from);
  const end = channelsOf(to);
  if (!start || !end) return undefined;
  if (from === to) return from;
  const mix = (channel: 0 | 1 | 2): number => Math.round(start[channel] + (end[channel] - start[channel]) * amount);
  return rgbColor(mix(0), mix(1), mix(2));
}

function nearestPaletteIndex(channels: readonly number[]): number {
  const distance = (index: number): number =>
    (channelsOf(PALETTE | index) ?? []).reduce((sum, value, at) => sum + (value - (channels[at] ?? 0)) ** 2, 0);
  const [red = 0, green = 0, blue = 0] = channels.map((value) =>
    value < 48 ? 0 : Math.max(1, Math.floor((value - 35) / 40)),
  );
  const cube = 16 + red * 36 + green * 6 + blue;
  const average = channels.reduce((sum, value) => sum + value) / 3;
  const grey = 232 + Math.min(23, Math.max(0, Math.round((average - 8) / 10)));
  return distance(cube) < distance(grey) ? cube : grey;
}

/** The SGR parameters that select a colour on a terminal of the given depth. */
export function colorParameters(color: Color, layer: 'foreground' | 'background', depth: ColorDepth): string {
  const base = layer === 'foreground' ? 30 : 40;
  if (color === DEFAULT_COLOR || depth === 'none') return '';
  const channels = channelsOf(color);
  if (!channels) return `;${base + (color < 8 ? color : 52 + color)}`;
  if (depth === 'ansi16')
    return `;${base + channels.reduce((code, value, bit) => code | (Number(value > 127) << bit), 0)}`;
  if (color < RGB) return `;${base + 8};5;${color & 0xff}`;
  return depth === 'truecolor'
    ? `;${base + 8};2;${channels.join(';')}`
    : `;${base + 8};5;${nearestPaletteIndex(channels)}`;
}
