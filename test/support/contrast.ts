/** WCAG 2's contrast ratio, for `#rrggbb` and xterm's `ansi256(n)`. */
export function contrast(one, other) {
  const channels = (color) => {
    if (color.startsWith('#')) return [1, 3, 5].map((at) => Number.parseInt(color.slice(at, at + 2), 16));
    const index = Number(/\((\d+)/.exec(color)[1]) - 16;
    return index >= 216
      ? Array(3).fill(8 + 10 * (index - 216))
      : [36, 6, 1].map((step) => [0, 95, 135, 175, 215, 255][Math.floor(index / step) % 6]);
  };
  const linear = (value) => (value / 255 <= 0.04045 ? value / 255 / 12.92 : ((value / 255 + 0.055) / 1.055) ** 2.4);
  const luminance = (color) =>
    channels(color).reduce((sum, value, at) => sum + linear(value) * [0.2126, 0.7152, 0.0722][at], 0.05);
  return Math.max(luminance(one), luminance(other)) / Math.min(luminance(one), luminance(other));
}
