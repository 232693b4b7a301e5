/** How many colours a terminal shows. */
export type ColorDepth = 'truecolor' | 'ansi256' | 'ansi16' | 'none';

type Environment = Readonly<Record<string, string | undefined>>;

const forcedDepths = new Map<string, ColorDepth>([
  ['0', 'none'],
  ['false', 'none'],
  ['1', 'ansi16'],
  ['2', 'ansi256'],
  ['3', 'truecolor'],
]);

/**
 * How many colours to write to `stream`. As in Node, `FORCE_COLOR` comes first, then `NO_COLOR`, and then the terminal.
 */
export function detectColorDepth(env: Environment, stream: { readonly isTTY?: boolean }): ColorDepth {
  if (env.FORCE_COLOR) return forcedDepths.get(env.FORCE_COLOR.toLowerCase()) ?? advertisedDepth(env);
  if (env.NO_COLOR || !stream.isTTY || env.TERM === 'dumb' || /^vt\d+$|-mono$/.test(env.TERM ?? '')) return 'none';
  return advertisedDepth(env);
}

function advertisedDepth({ COLORTERM = '', TERM = '', WT_SESSION }: Environment): ColorDepth {
  if (/^(truecolor|24bit)$/i.test(COLORTERM) || WT_SESSION) return 'truecolor';
  if (/-(direct|truecolor)$|^(xterm-kitty|xterm-ghostty|wezterm|alacritty|foot)$/.test(TERM)) return 'truecolor';
  return /-256(colou?r)?/.test(TERM) ? 'ansi256' : 'ansi16';
}
