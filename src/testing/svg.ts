import { channelsOf, formatColor, parseColor, rgbColor } from '../terminal/cells/color.js';
import type { ThemeMode } from '../theme/theme.js';
import type { Cell } from './cells.js';
import { CELL_HEIGHT, CELL_WIDTH, filledShapes, strokedShapes } from './svg-shapes.js';

const MARGIN = 10;
const DIM = 'opacity="0.6"';
const FONTS = "ui-monospace, Menlo, 'DejaVu Sans Mono', Consolas, monospace";
// What a terminal would supply: its default colours, and xterm's sixteen.
const defaults = {
  dark: { text: '#d0d0d0', background: '#121212' },
  light: { text: '#1c1c1c', background: '#ffffff' },
} as const;
const named =
  '000000 cd0000 00cd00 cdcd00 0000ee cd00cd 00cdcd e5e5e5 7f7f7f ff0000 00ff00 ffff00 5c5cff ff00ff 00ffff ffffff'.split(
    ' ',
  );

type Painted = Cell & { readonly x: number; readonly ink: string; readonly paper: string };

function hexOf(text: string | undefined, fallback: string): string {
  if (text === undefined) return fallback;
  const channels = channelsOf(parseColor(text));
  return (channels && formatColor(rgbColor(...channels))) ?? `#${named[parseColor(text)]}`;
}

/** Groups neighbours that have the same `styleOf`. */
function runs(row: readonly Painted[], styleOf: (cell: Painted) => string): { first: Painted; cells: Painted[] }[] {
  const found: { first: Painted; cells: Painted[] }[] = [];
  for (const cell of row) {
    const last = found.at(-1);
    if (last && styleOf(last.first) === styleOf(cell)) last.cells.push(cell);
    else found.push({ first: cell, cells: [cell] });
  }
  return found;
}

function textStyle({ ink, bold, dim, italic, underline, strikethrough }: Painted): string {
  const lines = [underline && 'underline', strikethrough && 'line-through'].filter(Boolean).join(' ');
  const styles = [
    bold && 'font-weight="bold"',
    italic && 'font-style="italic"',
    dim && DIM,
    lines && `text-decoration="${lines}"`,
  ];
  return [`fill="${ink}"`, ...styles].filter(Boolean).join(' ');
}

const isShape = (text: string): boolean => text in filledShapes || text in strokedShapes;

/** Draws a frame as a picture that needs no outside font or file. */
export function svgOf(frame: readonly (readonly Cell[])[], mode: ThemeMode): string {
  const page = hexOf(frame.at(-1)?.[0]?.backgroundColor, defaults[mode].background);
  const [backgrounds, texts, shapes] = [[] as string[], [] as string[], new Map<string, string>()];
  for (const [rowIndex, cells] of frame.entries()) {
    const y = rowIndex * CELL_HEIGHT;
    const row = cells.map((cell, column): Painted => {
      const [ink, paper] = [
        hexOf(cell.color, defaults[mode].text),
        hexOf(cell.backgroundColor, defaults[mode].background),
      ];
      return { ...cell, x: column * CELL_WIDTH, ...(cell.inverse ? { ink: paper, paper: ink } : { ink, paper }) };
    });
    for (const { first, cells: run } of runs(row, (cell) => cell.paper)) {
      if (first.paper !== page)
        backgrounds.push(
          `<rect x="${first.x}" y="${y}" width="${run.length * CELL_WIDTH}" height="${CELL_HEIGHT}" fill="${first.paper}"/>`,
        );
    }
    for (const { text, x, ink, dim } of row.filter((cell) => isShape(cell.text))) {
      const paint = text in filledShapes ? `fill="${ink}"` : `fill="none" stroke="${ink}"`;
      const style = dim ? `${paint} ${DIM}` : paint;
      shapes.set(style, `${shapes.get(style) ?? ''}M${x} ${y}${filledShapes[text] ?? strokedShapes[text]}`);
    }
    // Word by word, so that a font of another width cannot drift out of its columns.
    for (const { first, cells: run } of runs(row, (cell) =>
      cell.text === ' ' || isShape(cell.text) ? '' : textStyle(cell),
    )) {
      if (first.text === ' ' || isShape(first.text)) continue;
      const word = run
        .map((cell) => cell.text)
        .join('')
        .replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
      texts.push(
        `<text x="${first.x}" y="${y + 14}" textLength="${run.length * CELL_WIDTH}" ${textStyle(first)}>${word}</text>`,
      );
    }
  }
  const [width, height] = [(frame[0]?.length ?? 0) * CELL_WIDTH + 2 * MARGIN, frame.length * CELL_HEIGHT + 2 * MARGIN];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="${-MARGIN} ${-MARGIN} ${width} ${height}" font-family="${FONTS}" font-size="15">`,
    `<rect x="${-MARGIN}" y="${-MARGIN}" width="${width}" height="${height}" rx="8" fill="${page}"/>`,
    '<g shape-rendering="crispEdges">',
    ...backgrounds,
    '</g>',
    ...[...shapes].map(([style, path]) => `<path ${style} d="${path}"/>`),
    ...texts,
    '</svg>\n',
  ].join('\n');
}
