import { stripVTControlCharacters } from 'node:util';
import type { ReactNode } from 'react';
import stringWidth from 'string-width';
import type { ManualClock } from '../base/manual-clock.js';
import type { NavigationStorage } from '../navigation/core/state/navigation-storage.js';
import { rowText } from '../terminal/cells/encode-cells.js';
import { Grid } from '../terminal/cells/grid.js';
import { findInkColors, forceInkColors, withInkColors } from '../terminal/ink-colors.js';
import { keyNamed } from '../terminal/input/key-names.js';
import { type Cell, cellsOf } from './cells.js';
import { svgOf } from './svg.js';
import { type RunSettings, TestRun } from './test-run.js';

const MAX_SETTLE_MS = 1000;
const MAX_WAIT_MS = 60_000;

/** A tree on a terminal in memory. Each action resolves once its effects are drawn, and rejects if the tree threw. */
export class TestScreen {
  /** The clock of everything on the screen. */
  readonly clock: ManualClock;
  readonly storage: NavigationStorage;
  #settings: RunSettings;
  #tree: ReactNode;
  #current: TestRun | undefined;

  constructor(settings: RunSettings) {
    this.#settings = settings;
    this.clock = settings.clock;
    this.storage = settings.storage;
  }

  /** Whether the tree has called Ink's `exit()`. */
  get hasExited(): boolean {
    return this.#run.hasExited;
  }

  /**
   * The control sequences sent so far that draw nothing, such as the bell and the clipboard's. It also holds what was
   * written through `useStdout`.
   */
  get sent(): string {
    return this.#run.sent.join('');
  }

  /** The cell that holds the terminal's cursor, or `undefined` while it is hidden. */
  get cursor(): { readonly x: number; readonly y: number } | undefined {
    return this.#run.terminal.picture()?.cursor;
  }

  /** Whether the tree has handed the terminal to another program. Keys wait until it is back. */
  get isHandedOver(): boolean {
    return this.#run.terminal.handOver.isWanted;
  }

  /** The frame as text, without trailing spaces or trailing empty rows. */
  text(): string {
    if (this.#settings.screenReader) return stripVTControlCharacters(this.#run.mounted.spokenText());
    const grid = this.#grid;
    return Array.from({ length: grid.height }, (_row, y) => rowText(grid, y).trimEnd())
      .join('\n')
      .trimEnd();
  }

  /** The frame as styled cells, row by row. */
  cells(): Cell[][] {
    return cellsOf(this.#grid);
  }

  /** The frame as a picture. */
  svg(): string {
    return svgOf(this.cells(), this.#settings.theme.mode);
  }

  /** The first cell of the first place that shows some text, with its position. It throws if there is none. */
  find(text: string): Cell & { readonly x: number; readonly y: number } {
    const rows = this.text().split('\n');
    const y = rows.findIndex((row) => row.includes(text));
    const x = stringWidth(rows[y]?.slice(0, rows[y].indexOf(text)) ?? '');
    const cell = this.cells()[y]?.[x];
    if (!cell) throw new Error(`"${text}" is not on the screen:\n${this.text()}`);
    return { ...cell, x, y };
  }

  /** Presses keys: characters, or names such as `enter`, `escape`, `shift+right` and `ctrl+k`. No time passes. */
  async press(...keys: readonly string[]): Promise<void> {
    for (const key of keys) this.#run.terminal.receive(keyNamed(key));
    await this.#drawn();
  }

  /**
   * Types text, a key for each character. It may hold escape sequences. A carriage return is Enter, and so is a line
   * feed in a longer text. A lone ESC waits on the clock for more, so prefer `press('escape')`.
   */
  async type(text: string): Promise<void> {
    this.#run.terminal.type(text);
    await this.#delivered();
  }

  /** Pastes text. With `bracketed: false` it comes as from a terminal that does not mark its pastes. */
  async paste(text: string, { bracketed = true }: { readonly bracketed?: boolean } = {}): Promise<void> {
    this.#run.terminal.decoder.write(bracketed ? `\x1b[200~${text}\x1b[201~` : text);
    await this.#delivered();
  }

  /** Clicks on some text, or on a cell counted from 0. */
  async click(target: string | { readonly x: number; readonly y: number }): Promise<void> {
    const { x, y } = typeof target === 'string' ? this.find(target) : target;
    await this.type(`\x1b[<0;${x + 1};${y + 1}M\x1b[<0;${x + 1};${y + 1}m`);
  }

  async resize(columns: number, rows: number): Promise<void> {
    this.#settings = { ...this.#settings, size: { columns, rows } };
    this.#run.terminal.size.set(this.#settings.size);
    await this.#drawn();
  }

  /** Moves the clock on, drawing after each timer and frame on the way. `advance(0)` only waits for React. */
  async advance(durationMs: number): Promise<void> {
    await this.#drawn();
    const end = this.clock.now() + durationMs;
    while (this.clock.now() + (this.clock.nextDueIn ?? Number.POSITIVE_INFINITY) <= end) {
      this.clock.advance(this.clock.nextDueIn ?? 0);
      await this.#drawn();
    }
    this.clock.advance(end - this.clock.now());
  }

  /** Moves the clock until no animation runs, or by one second if one never ends. */
  async settle(): Promise<void> {
    const { frames } = this.#run.terminal;
    await this.#drawn();
    for (let elapsed = 0; frames.isRunning && elapsed < MAX_SETTLE_MS; elapsed += frames.frameMs)
      await this.advance(frames.frameMs);
  }

  /** Moves the clock frame by frame until the screen shows some text, or a condition holds. It gives up after a minute. */
  async waitFor(wanted: string | RegExp | (() => boolean)): Promise<void> {
    const { frameMs } = this.#run.terminal.frames;
    const holds = (): boolean =>
      typeof wanted === 'function'
        ? wanted()
        : typeof wanted === 'string'
          ? this.text().includes(wanted)
          : wanted.test(this.text());
    await this.#drawn();
    for (let elapsed = 0; !holds(); elapsed += frameMs) {
      if (elapsed > MAX_WAIT_MS) throw new Error(`Gave up waiting for ${wanted}. The screen shows:\n${this.text()}`);
      await this.advance(frameMs);
    }
  }

  /** Renders another tree in place of this one, keeping the state of what stays. */
  async rerender(tree: ReactNode): Promise<void> {
    this.#tree = tree;
    withInkColors(() => this.#run.update(tree));
    await this.#drawn();
  }

  /** Starts again with the same storage, and with the same tree unless given one. `kill` loses what is not saved yet. */
  async restart({
    tree = this.#tree,
    kill = false,
  }: {
    readonly tree?: ReactNode;
    readonly kill?: boolean;
  } = {}): Promise<void> {
    await this.#current?.end(kill);
    await findInkColors();
    this.#tree = tree;
    this.#current = withInkColors(() => new TestRun(tree, this.#settings));
    await this.#drawn();
  }

  async unmount(): Promise<void> {
    await this.#current?.end(false);
  }

  get #run(): TestRun {
    if (!this.#current) throw new Error('This screen has not started. Get one from renderScreen().');
    return this.#current;
  }

  get #grid(): Grid {
    return this.#run.terminal.picture()?.grid ?? new Grid(0, 0);
  }

  /** No more of a chunk will follow, so nothing need wait for it. */
  async #delivered(): Promise<void> {
    do await this.#drawn();
    while (this.#run.terminal.releaseInput());
  }

  async #drawn(): Promise<void> {
    // Components such as ink-text-input call chalk as they render, and must look as they would on a terminal.
    await this.#run.terminal.idle().finally(forceInkColors());
    const failure = this.#run.terminal.failure.get();
    if (!failure) return;
    await this.unmount();
    throw failure;
  }
}
