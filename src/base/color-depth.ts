/** How many colours a terminal shows. */
export type ColorDepth = 'truecolor' | 'ansi256' | 'ansi16' | 'none';
