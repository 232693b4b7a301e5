import { mixColors, rgbColor } from '../cells/color.js';
import { type Area, attributeBits, type Grid } from '../cells/grid.js';

const BLACK = rgbColor(0, 0, 0);
// Material's scrim is black at 32%. Text also sinks into its background, as a dark surface has little left to darken.
const SCRIM_DARKNESS = 0.32;
const SCRIM_TEXT_FADE = 0.55;

const dimmed = (flags: number): number => (flags & ~attributeBits.bold) | attributeBits.dim;

/** Darkens an area. Where the terminal's own colours are in use, the dim attribute stands in. */
export function applyScrim(grid: Grid, area: Area, strength: number): void {
  const darken = (color: number): number => mixColors(color, BLACK, SCRIM_DARKNESS * strength) ?? color;
  grid.forEachIndex(area, (index) => {
    const { text, foreground, background, flags, link } = grid.glyphAt(index);
    if (text === ' ' && flags === 0) {
      grid.background[index] = darken(background);
      return;
    }
    const faded = mixColors(foreground, background, SCRIM_TEXT_FADE * strength);
    grid.set(
      index,
      text,
      darken(faded ?? foreground),
      darken(background),
      faded === undefined ? dimmed(flags) : flags,
      link,
    );
  });
}

/** Lets `under` show through what was since painted on `grid`. A cell holds one character, so the stronger one wins. */
export function applyOpacity(grid: Grid, under: Grid, area: Area, opacity: number): void {
  // Faint text may show on an empty ground, but not in the gaps between other words, where the two would read as one.
  let coversText = false;
  grid.forEachIndex(area, (index) => {
    coversText ||= under.text[index] !== ' ' && !grid.matches(under, index);
  });
  grid.forEachIndex(area, (index) => {
    if (grid.matches(under, index)) return;
    const above = grid.glyphAt(index);
    const below = under.glyphAt(index);
    const stronger = opacity >= 0.5 ? above : below;
    const background = mixColors(below.background, above.background, opacity) ?? stronger.background;
    const shown = coversText ? stronger : above;
    const faded = mixColors(background, shown.foreground, shown === above ? opacity : 1 - opacity);
    grid.set(
      index,
      shown.text,
      faded ?? shown.foreground,
      background,
      faded === undefined ? dimmed(shown.flags) : shown.flags,
      shown.link,
    );
  });
}
