import type { ColorDepth } from './theme.js';

type Scannable = { readonly dark: string | undefined; readonly light: string | undefined };

const colors: Readonly<Record<ColorDepth, Scannable>> = {
  truecolor: { dark: '#000000', light: '#ffffff' },
  ansi256: { dark: 'ansi256(16)', light: 'ansi256(231)' },
  ansi16: { dark: 'black', light: 'whiteBright' },
  none: { dark: undefined, light: undefined },
};

/** Black and white, for what a camera reads. They follow no seed and no mode. */
export function scannableColors(depth: ColorDepth): Scannable {
  return colors[depth];
}
