const cube = [0x00, 0x5f, 0x87, 0xaf, 0xd7, 0xff];
const xtermFrom16 = [
  ...cube.flatMap((red) => cube.flatMap((green) => cube.map((blue) => [red, green, blue]))),
  ...Array.from({ length: 24 }, (_, step) => Array(3).fill(8 + step * 10)),
];

/** The channels of `#rrggbb` or of xterm's `ansi256(n)`. */
export function rgbOf(color: string): number[] {
  const index = color.match(/^ansi256\((\d+)\)$/)?.[1];
  return index
    ? xtermFrom16[Number(index) - 16]
    : color
        .match(/^#(..)(..)(..)$/)
        .slice(1)
        .map((hex) => Number.parseInt(hex, 16));
}

/** Relative luminance and contrast ratio as WCAG 2.2 defines them. */
export function luminance(color: string): number {
  const [r, g, b] = rgbOf(color)
    .map((c) => c / 255)
    .map((c) => (c <= 0.04045 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4));
  return 0.2126 * r + 0.7152 * g + 0.0722 * b;
}

export function contrast(a: string, b: string): number {
  const [darker, lighter] = [luminance(a), luminance(b)].sort((x, y) => x - y);
  return (lighter + 0.05) / (darker + 0.05);
}
