import xterm from '@xterm/headless';
import type { Cell } from 'tapstack/testing';

const bases = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white'];
const names = [...bases, ...bases.map((name) => `${name}Bright`)];

function spell(color: number, isRgb: boolean): string | undefined {
  if (isRgb) return `#${color.toString(16).padStart(6, '0')}`;
  return color < 0 ? undefined : (names[color] ?? `ansi256(${color})`);
}

/** xterm.js, whose cells are read in the kit's terms. */
export class Emulator {
  readonly #screen: xterm.Terminal;

  constructor(cols: number, rows: number) {
    this.#screen = new xterm.Terminal({ cols, rows, allowProposedApi: true, convertEol: true });
  }

  write(text: string): Promise<void> {
    return new Promise((resolve) => this.#screen.write(text, resolve));
  }

  cells(): Cell[][] {
    return cellsOnScreen(this.#screen);
  }
}

export function cellsOnScreen({ rows, cols, buffer }: xterm.Terminal): Cell[][] {
  return Array.from({ length: rows }, (_row, y) =>
    Array.from({ length: cols }, (_cell, x) => {
      const cell = buffer.active.getLine(y)?.getCell(x) as xterm.IBufferCell;
      return {
        text: cell.getWidth() === 0 ? '' : cell.getChars() || ' ',
        color: spell(cell.getFgColor(), cell.isFgRGB()),
        backgroundColor: spell(cell.getBgColor(), cell.isBgRGB()),
        bold: Boolean(cell.isBold()),
        dim: Boolean(cell.isDim()),
        italic: Boolean(cell.isItalic()),
        underline: Boolean(cell.isUnderline()),
        inverse: Boolean(cell.isInverse()),
        strikethrough: Boolean(cell.isStrikethrough()),
      };
    }),
  );
}

/** Rows of cells as text that tells all that can be seen: the colour of a plain space cannot. */
export function looks(rows: Cell[][]): string[] {
  const look = ({ text, color, backgroundColor, ...attributes }: Cell) => {
    const set = Object.keys(attributes).filter((name) => attributes[name as keyof typeof attributes]);
    const ink = text === ' ' && set.length === 0 ? undefined : color;
    const style = [ink, backgroundColor && `on ${backgroundColor}`, ...set].filter(Boolean).join(' ');
    return style ? `${text}<${style}>` : text;
  };
  return rows.map((row) => row.map(look).join('|'));
}
