import boxes from 'cli-boxes';
import type { DOMElement } from 'ink';
import { type Color, DEFAULT_COLOR, parseColor } from '../cells/color.js';
import { type Area, attributeBits, type Grid } from '../cells/grid.js';
import type { Painting } from './layer.js';

// Ink 7 adds the background colours.
type Style = DOMElement['style'] & { readonly [Name in `border${Side | ''}BackgroundColor`]?: string };
type Side = 'Top' | 'Bottom' | 'Left' | 'Right';

const has = (style: Style, side: Side): boolean => Boolean(style.borderStyle) && style[`border${side}`] !== false;

/** The part of a box that lies within its border. */
export function insideBorder(style: Style, box: Area): Area {
  if (!style.borderStyle) return box;
  return {
    left: box.left + Number(has(style, 'Left')),
    top: box.top + Number(has(style, 'Top')),
    right: box.right - Number(has(style, 'Right')),
    bottom: box.bottom - Number(has(style, 'Bottom')),
  };
}

export function paintBorder(grid: Grid, style: Style, box: Area, clip: Area, contentColor: Color): void {
  if (!style.borderStyle) return;
  const shape = typeof style.borderStyle === 'string' ? boxes[style.borderStyle] : style.borderStyle;
  const inside = insideBorder(style, box);
  const draw = (side: Side, x: number, y: number, line: string): void => {
    if (!has(style, side)) return;
    const foreground = parseColor(style[`border${side}Color`] ?? style.borderColor);
    const background = parseColor(style[`border${side}BackgroundColor`] ?? style.borderBackgroundColor);
    const flags = (style[`border${side}DimColor`] ?? style.borderDimColor) ? attributeBits.dim : 0;
    const glyphs = Array.from(line, (text) => ({ text, foreground, background, flags }));
    grid.write(x, y, glyphs, clip, contentColor);
  };
  const across = (left: string, middle: string, right: string): string =>
    (has(style, 'Left') ? left : '') +
    middle.repeat(Math.max(0, inside.right - inside.left)) +
    (has(style, 'Right') ? right : '');

  draw('Top', box.left, box.top, across(shape.topLeft, shape.top, shape.topRight));
  for (let y = inside.top; y < inside.bottom; y++) {
    draw('Left', box.left, y, shape.left);
    draw('Right', box.right - 1, y, shape.right);
  }
  draw('Bottom', box.left, box.bottom - 1, across(shape.bottomLeft, shape.bottom, shape.bottomRight));
}

export function paintOutline(
  grid: Grid,
  box: Area,
  clip: Area,
  { text, color }: NonNullable<Painting['outline']>,
): void {
  const line = [{ text, foreground: parseColor(color), background: DEFAULT_COLOR, flags: 0 }];
  for (let y = box.top; y < box.bottom; y++)
    for (const x of [box.left - 1, box.right]) grid.write(x, y, line, clip, DEFAULT_COLOR);
}
