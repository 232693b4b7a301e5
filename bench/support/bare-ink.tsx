import { EventEmitter } from 'node:events';
import { PassThrough } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { Box, render, Text, type TextProps, useInput } from 'ink';
import { memo, type ReactElement, useState } from 'react';
import { formatColor } from '../../src/terminal/cells/color.js';
import { rowText } from '../../src/terminal/cells/encode-cells.js';
import { ATTRIBUTES, attributeBits, type Grid } from '../../src/terminal/cells/grid.js';
import { parseLine } from '../../src/terminal/cells/parse-line.js';
import type { WindowSize } from '../../src/terminal/terminal.js';
import type { Cost } from './timed-screen.js';

type Run = { readonly text: string; readonly style: TextProps };
type Runs = readonly Run[];

const Row = memo(function Row({ runs }: { readonly runs: Runs }): ReactElement {
  return (
    <Text>
      {runs.map(({ text, style }, at) => (
        <Text key={at} {...style}>
          {text}
        </Text>
      ))}
    </Text>
  );
});

/**
 * Ink's own `render`, showing pictures that it is handed ready-made, each on a key. It has the least that Ink could be
 * given to do: a `Text` a row, no nested layout, no throttle, unchanged rows memoized, and incremental output.
 */
export class BareInk {
  readonly #isStyled: boolean;
  readonly #stdin = Object.assign(new PassThrough(), { isTTY: true, setRawMode() {}, ref() {}, unref() {} });
  #rows: readonly Runs[] = [];
  #written = '';
  #drawnAt = 0;
  #onDrawn = (): void => {};

  constructor({ columns, rows }: WindowSize, look: 'styled' | 'plain') {
    this.#isStyled = look === 'styled';
    const write = (text: string): boolean => {
      this.#written += text;
      this.#drawnAt = performance.now();
      return true;
    };
    // A spare row, as Ink writes the whole of a frame that fills the window.
    const stdout = Object.assign(new EventEmitter(), { columns, rows: rows + 1, write });
    const Picture = (): ReactElement => {
      const [shown, show] = useState(this.#rows);
      useInput(() => show(this.#rows));
      return (
        <Box flexDirection="column" height={rows}>
          {shown.map((runs, y) => (
            <Row key={y} runs={runs} />
          ))}
        </Box>
      );
    };
    render(<Picture />, {
      stdin: this.#stdin as unknown as NodeJS.ReadStream,
      stdout: stdout as unknown as NodeJS.WriteStream,
      maxFps: 0,
      incrementalRendering: true,
      patchConsole: false,
      onRender: () => {
        this.#drawnAt = performance.now();
        this.#onDrawn();
      },
    });
  }

  /** From a key to the frame that shows `grid`. */
  async show(grid: Grid): Promise<Cost> {
    const before = this.#rows;
    this.#rows = Array.from({ length: grid.height }, (_row, y) => {
      const runs = this.#isStyled ? runsOf(grid, y) : [{ text: rowText(grid, y).trimEnd() || ' ', style: {} }];
      return JSON.stringify(runs) === JSON.stringify(before[y]) ? (before[y] ?? runs) : runs;
    });
    // Even with no limit on frames, Ink holds one back until a timer from the last has fired.
    await sleep(2);
    this.#written = '';
    const start = performance.now();
    await new Promise<void>((resolve) => {
      this.#onDrawn = resolve;
      this.#stdin.write('x');
    });
    if (this.#isStyled) this.#compare(grid, before);
    return { ms: this.#drawnAt - start, bytes: Buffer.byteLength(this.#written) };
  }

  /** Throws unless Ink wrote each changed row with the characters, colours and attributes that the grid has. */
  #compare(grid: Grid, before: readonly Runs[]): void {
    const look = ({ text, foreground, background, flags }: ReturnType<Grid['glyphAt']>): string =>
      [text, text === ' ' ? '' : foreground, background, flags & ATTRIBUTES].join();
    const written = new Set(this.#written.split('\n').map((line) => parseLine(line).map(look).join()));
    for (const [y, runs] of this.#rows.entries()) {
      if (runs === before[y]) continue;
      const wanted = Array.from({ length: grid.width }, (_cell, x) => look(grid.glyphAt(y * grid.width + x)));
      if (!written.has(wanted.join())) throw new Error(`Ink drew this row differently: ${rowText(grid, y)}`);
    }
  }
}

/** A row as the fewest runs of one style. */
function runsOf(grid: Grid, y: number): Runs {
  const runs: { text: string; style: TextProps }[] = [];
  for (let x = 0; x < grid.width; x++) {
    const { text, foreground, background, flags } = grid.glyphAt(y * grid.width + x);
    const last = runs.at(-1);
    const { dim, ...attributes } = attributeBits;
    const style = {
      color: text === ' ' ? last?.style.color : formatColor(foreground),
      backgroundColor: formatColor(background),
      ...Object.fromEntries(
        Object.entries({ ...attributes, dimColor: dim }).map(([name, bit]) => [name, (flags & bit) > 0]),
      ),
    };
    if (last && JSON.stringify(last.style) === JSON.stringify(style)) last.text += text;
    else runs.push({ text, style });
  }
  return runs;
}
